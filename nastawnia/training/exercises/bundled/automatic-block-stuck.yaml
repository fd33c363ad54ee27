format: 1
title: {en: Two block sections are stuck, pl: Dwa odstępy sbl wykazują zajętość}
brief:
  en: >
    Borki lies on a double line, with an automatic block towards Wola. Train 3302 leaves track 2 for Wola at 06:07.
    The axle counters of that track are failing, and the technician is far away.
  pl: >
    Borki leżą na linii dwutorowej, z samoczynną blokadą w stronę Woli. Pociąg 3302 odjeżdża z toru 2 do Woli o
    06:07. Liczniki osi tego toru szlakowego zawodzą, a automatyk jest daleko.
station: stations/borki.yaml
start: 06:00
trains:
  - {number: 3302, to: W2, track: 2, facing: left, departure: 06:07, length: 150}
minutes: 45
repair: 15
events:
  - {at: 06:01, do: ["!fault itW2 detector", "!fault itW2/2 detector"]}
goals:
  - text: {en: Send train 3302 to Wola, pl: Wypraw pociąg 3302 do Woli}
    when: train 3302 gone
  - text: {en: Go back to the block, pl: Wróć do blokady liniowej}
    when: [repaired itW2, repaired itW2/2, line W2 normal]
answer: |
  !await faulty itW2/2 120
  !call technician fault W2
  !call W2 F16 zajętości odstępów sbl
  !plate W2 announcing
  !call W2 ask-clear
  !await time 06:06 600
  !order S 3302 exit=F void=W2
  !await train 3302 departed 900
  !call W2 F13 3302
  !await heard F14 3302 900
  !readback W2
  !await repaired itW2/2 1200
  !call W2 F17
  !plate W2 announcing off
errors:
  - what: {en: Keeping 10 minutes apart instead, pl: Wyprawienie z odstępem 10 minut}
    rule: automatic-block
    script: |
      !await faulty itW2/2 120
      !call technician fault W2
      !call W2 ask-clear
      !await time 06:06 600
      !order S 3302 exit=F
  - what: {en: No box 3 on the order, pl: Brak działki 3 w rozkazie}
    rule: automatic-block
    replace: |
      !order S 3302 exit=F void=W2
    with: |
      !order S 3302 exit=F
