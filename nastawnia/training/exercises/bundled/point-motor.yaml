format: 1
title: {en: Cranking a point, pl: Przestawianie zwrotnicy korbą}
brief:
  en: >
    Wagons stand on track 1, so train 44115 from Lipnik needs track 2. The last shift found the motor of point 1
    sluggish. The signalman has a crank: see On the ground in the point's menu. The technician is an hour away.
  pl: >
    Na torze 1 stoją wagony, więc pociąg 44115 z Lipnika musi wjechać na tor 2. Poprzednia zmiana zauważyła, że napęd
    zwrotnicy 1 pracuje ciężko. Nastawniczy ma korbę: zob. „W terenie” w menu zwrotnicy. Automatyk dojedzie dopiero za
    godzinę.
station: olszyny
start: 06:00
trains:
  - {number: 44115, from: L, track: 2, arrival: 06:09, length: 80}
  - {number: 66410, track: 1, facing: right, length: 300}
minutes: 45
repair: 60
events:
  - {do: "!fault 1 motor"}
goals:
  - text: {en: "Take train 44115 in, and confirm its arrival", pl: Przyjmij pociąg 44115 i potwierdź jego przyjazd}
    when: [train 44115 arrived, train 44115 confirmed]
answer: |
  1 Minus
  !await faulty 1 30
  1 Plus
  !call technician fault 1
  !call signalman check 1
  !await heard point-checked 90
  oNN
  !ground 1 crank-minus
  !await point 1 minus 90
  NN
  !wait 5
  !confirm
  !await heard F1a 44115 900
  !call L F4a 44115
  !await line L asked 300
  L Pzk
  A E Pociąg
  !await train 44115 arrived 600
  L Ko
also:
  # The power stays off until the train is in.
  - replace: |-
      NN
      !wait 5
      !confirm
errors:
  - what: {en: Switching the power on with the crank in the machine, pl: Włączenie napięcia podczas korbowania}
    rule: power-while-cranking
    script: |
      oNN
      !ground 1 crank-minus
      !wait 20
      NN
      !wait 5
      !confirm
  - what: {en: Not reporting the fault, pl: Niezgłoszenie usterki}
    rule: technician-uncalled
    replace: "!call technician fault 1"
