format: 1
title: {en: A dark signal, pl: Ciemny semafor}
brief:
  en: >
    The red lamp of exit signal C is about to burn out. Wagons stand on track 2. Get train 44116 from Sosnówka through
    to Lipnik. The technician is an hour away.
  pl: >
    Za chwilę przepali się czerwone światło semafora wyjazdowego C. Na torze 2 stoją wagony. Przeprowadź pociąg 44116
    z Sosnówki do Lipnika. Automatyk dojedzie dopiero za godzinę.
station: olszyny
start: 06:00
trains:
  - {number: 44116, from: S, to: L, track: 1, arrival: 06:07, departure: 06:08, length: 80}
  - {number: 66410, track: 2, facing: right, length: 300}
minutes: 45
repair: 60
events:
  - {after: 20, do: "!fault C red-lamp"}
goals:
  - text: {en: Send train 44116 on to Lipnik, pl: Wypraw pociąg 44116 do Lipnika}
    when: train 44116 gone
answer: |
  !await faulty C 60
  !call technician fault C
  !await heard F1a 44116 900
  !call S F4a 44116
  !await line S asked 300
  S Pzk
  H C Pociąg
  !await train 44116 held H 500
  S dKo
  !wait 5
  !confirm
  !call 44116 on-sz track=1 reason=ciemnego semafora wyjazdowego
  H SZ
  !wait 5
  !confirm
  !await train 44116 passed H 90
  H oSZ
  !await train 44116 arrived 600
  S Ko
  !call L F1a 44116
  !await heard F4a 44116 30
  !readback L
  L Wbl
  !await line L out 30
  C L Pociąg
  !await train 44116 gone 500
also:
  # The exit is cleared first. C is then lit, so H can clear too.
  - script: |
      !await faulty C 60
      !call technician fault C
      !await heard F1a 44116 900
      !call S F4a 44116
      !await line S asked 300
      S Pzk
      !await time 06:03:30 300
      !call L F1a 44116
      !await heard F4a 44116 30
      !readback L
      L Wbl
      !await line L out 30
      C L Pociąg
      H C Pociąg
      !await train 44116 arrived 600
      S Ko
      !await train 44116 gone 500
errors:
  - what: {en: Giving Sz with no route to lock the points, pl: Sz bez przebiegu utwierdzającego zwrotnice}
    rule: points-unlocked
    replace: H C Pociąg
  - what: {en: Not telling the driver about the Sz, pl: Nieuprzedzenie maszynisty o Sz}
    rule: driver-untold
    replace: "!call 44116 on-sz track=1 reason=ciemnego semafora wyjazdowego"
