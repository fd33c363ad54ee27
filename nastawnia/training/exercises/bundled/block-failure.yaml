format: 1
title: {en: The block fails, pl: Uszkodzenie blokady liniowej}
brief:
  en: >
    The block towards Sosnówka is about to fail. Keep the trains moving by telephone, have the fault mended, and go
    back to the block once the rules allow it. Line S has crossing keepers.
  pl: >
    Blokada do Sosnówki zaraz ulegnie uszkodzeniu. Prowadź ruch telefonicznie, każ usunąć usterkę i wróć do blokady,
    gdy pozwolą na to przepisy. Na szlaku S są dróżnicy.
station: olszyny
start: 06:00
trains:
  - {number: 44101, to: S, track: 1, departure: 06:05, length: 80}
  - {number: 44102, from: S, track: 2, arrival: 06:17, length: 80}
  - {number: 44103, from: L, to: S, track: 1, arrival: 06:20, departure: 06:22, length: 80}
minutes: 50
events:
  - {at: 06:01, do: "!fault S block"}
goals:
  - {text: {en: Send train 44101 to Sosnówka, pl: Wypraw pociąg 44101 do Sosnówki}, when: train 44101 gone}
  - {text: {en: Take train 44102 in, pl: Przyjmij pociąg 44102}, when: train 44102 confirmed}
  - {text: {en: Send train 44103 on, pl: Wypraw dalej pociąg 44103}, when: train 44103 gone}
  - {text: {en: Go back to the block, pl: Wróć do blokady liniowej}, when: [repaired S, line S normal]}
answer: |
  !await faulty S 90
  !call S F16 uszkodzenia blokady liniowej
  !plate S announcing
  !call technician fault S
  !call S F1a 44101
  !await heard F4a 44101 30
  !readback S
  !await time 06:04:30 300
  12 Stop
  Wk11 Stop
  !call keepers:S F13b train=44101 time=06:05
  !call 44101 on-sz track=1 reason=uszkodzenia blokady
  F SZ
  !wait 5
  !confirm
  !await train 44101 departed 120
  !call S F13 44101
  !await heard F14 44101 400
  !readback S
  12 oStop
  Wk11 oStop
  !await heard F1a 44102 600
  !call S F4a 44102
  !await line S asked 200
  S Pzk
  H D Pociąg
  !await heard F13 44102 200
  !readback S
  !await heard F1a 44103 300
  !call L F4a 44103
  !await line L asked 200
  L Pzk
  !until S.ko green 300
  !call S F14 44102
  S Ko
  !await train 44102 arrived 200
  !wait 31
  A F Pociąg
  !await train 44103 arrived 400
  L Ko
  !call S F1a 44103
  !await heard F4a 44103 30
  !readback S
  S Wbl
  !await line S out 30
  !call keepers:S F13b train=44103 time=06:22
  F S Pociąg
  !await train 44103 departed 300
  !call S F13 44103
  !await heard F14 44103 400
  !readback S
  !call S F17
  !plate S announcing off
errors:
  - what: {en: Ending the announcement on the repair alone, pl: Odwołanie zapowiadania zaraz po naprawie}
    rule: announcing-ended-early
    replace: "!await heard F1a 44102 600"
    with: |
      !await repaired S 600
      !call S F17
