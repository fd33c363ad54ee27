format: 1
title: {en: The block fails, pl: Uszkodzenie blokady liniowej}
brief:
  en: >
    The block towards Sosnówka is about to fail. Keep the trains moving, have the fault mended, and go back to the
    block once the rules allow it. That line has keepers. Train 44101 leaves track 1 at 06:05.
  pl: >
    Blokada do Sosnówki zaraz ulegnie uszkodzeniu. Prowadź ruch dalej, każ usunąć usterkę i wróć do blokady, gdy
    pozwolą na to przepisy. Na tym szlaku są dróżnicy. Pociąg 44101 odjeżdża z toru 1 o 06:05.
station: olszyny
start: 06:00
trains:
  - {number: 44101, to: S, track: 1, departure: 06:05, length: 80}
  - {number: 44102, from: S, to: S, track: 1, arrival: 06:22, departure: 06:27, reverse: true, becomes: 44103, length: 80}
minutes: 60
repair: 6
events:
  - {at: 06:01, do: "!fault S block"}
goals:
  - text: {en: Send train 44101 to Sosnówka, pl: Wypraw pociąg 44101 do Sosnówki}
    when: train 44101 gone
  - text: {en: "Take train 44102 in, and send it back as 44103", pl: Przyjmij pociąg 44102 i wypraw go z powrotem jako 44103}
    when: train 44103 gone
  - text: {en: Go back to the block, pl: Wróć do blokady liniowej}
    when: [repaired S, line S normal]
answer: |
  !await faulty S 90
  !call S F16 uszkodzenia blokady liniowej
  !plate S announcing
  !call technician fault S
  !await time 06:03 300
  !call S F1a 44101
  !await heard F4a 44101 30
  !readback S
  !await time 06:04:45 300
  12 Stop
  Wk11 Stop
  !call keepers:S F13b 44101
  !call 44101 on-sz track=1 reason=uszkodzenia blokady
  F SZ
  !wait 5
  !confirm
  !await train 44101 departed 900
  !call S F13 44101
  !await heard F14 44101 900
  !readback S
  12 oStop
  Wk11 oStop
  !await heard F1a 44102 1200
  !call S F4a 44102
  !await line S asked 300
  S Pzk
  H C Pociąg
  !await heard F13 44102 900
  !readback S
  !until S.ko green 600
  !call S F14 44102
  S Ko
  !await time 06:25 600
  !call S F1a 44103
  !await heard F4a 44103 30
  !readback S
  S Wbl
  !await line S out 30
  !call keepers:S F13b 44103
  F S Pociąg
  !await train 44103 departed 900
  !call S F13 44103
  !await heard F14 44103 900
  !readback S
  !call S F17
  !plate S announcing off
also:
  - replace:
      - |
        12 Stop
        Wk11 Stop
      - |
        !call 44101 on-sz track=1 reason=uszkodzenia blokady
        F SZ
        !wait 5
        !confirm
      - |
        12 oStop
        Wk11 oStop
    with:
      - |
        oNN
      - |
        !order S 44101 exit=F
      - |
        NN
        !wait 5
        !confirm
errors:
  - what: {en: Formula 17 on the repair alone, pl: Wzór 17 zaraz po naprawie}
    rule: announcing-ended-early
    replace: |
      !await heard F1a 44102 1200
    with: |
      !await repaired S 600
      !call S F17
  - what: {en: Sz with no telephone announcement, pl: Sz bez telefonicznego zapowiadania}
    rule: announcing-missing
    replace: |
      !call S F16 uszkodzenia blokady liniowej
  - what: {en: No plate or guard, pl: Brak tabliczki lub zamknięcia pomocniczego}
    rule: no-guards
    replace: |
      !plate S announcing
