format: 1
title: {en: A point shows occupied, pl: Zwrotnica wykazuje zajętość}
brief:
  en: >
    The detection of the section with point 1 is about to fail. Wagons stand on track 1, and train 44117 from Lipnik
    has to come in. You cannot see the point from your window. The technician is an hour away.
  pl: >
    Za chwilę zawiedzie kontrola niezajętości odcinka ze zwrotnicą 1. Na torze 1 stoją wagony, a trzeba przyjąć pociąg
    44117 z Lipnika. Z okna nastawni tej zwrotnicy nie widać. Automatyk dojedzie dopiero za godzinę.
station: olszyny
start: 06:00
trains:
  - {number: 44117, from: L, track: 2, arrival: 06:09, length: 80}
  - {number: 66410, track: 1, facing: right, length: 300}
minutes: 45
repair: 60
events:
  - {after: 5, do: "!fault iz1 detector"}
goals:
  - text: {en: "Take train 44117 in, and confirm its arrival", pl: Przyjmij pociąg 44117 i potwierdź jego przyjazd}
    when: [train 44117 arrived, train 44117 confirmed]
answer: |
  !await faulty iz1 60
  !call technician fault iz1
  !call signalman check 1
  !await heard point-checked 90
  1 MinBZ
  !wait 5
  !confirm
  !await point 1 minus 10
  1 Stop
  !await heard F1a 44117 900
  !call L F4a 44117
  !await line L asked 300
  L Pzk
  !await train 44117 held A 500
  L dKo
  !wait 5
  !confirm
  !call 44117 on-sz track=2 reason=usterki odcinka zwrotnicowego
  A SZ
  !wait 5
  !confirm
  !await train 44117 passed A 90
  A oSZ
  !await train 44117 arrived 600
  L Ko
also:
  # The point is cranked, and the power stays off.
  - replace: |-
      1 MinBZ
      !wait 5
      !confirm
      !await point 1 minus 10
      1 Stop
    with: |-
      oNN
      !ground 1 crank-minus
      !await point 1 minus 90
errors:
  - what: {en: Throwing the point with no check on the spot, pl: Przestawienie zwrotnicy bez sprawdzenia na gruncie}
    rule: thrown-unchecked
    replace: |-
      !call signalman check 1
      !await heard point-checked 90
  - what: {en: Giving Sz with the point unlocked, pl: Sz przy nieutwierdzonej zwrotnicy}
    rule: points-unlocked
    replace: 1 Stop
