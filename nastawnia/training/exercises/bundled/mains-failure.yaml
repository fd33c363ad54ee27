format: 1
title: {en: The mains fail, pl: Zanik zasilania}
brief:
  en: >
    A storm is about to cut the mains supply. The signals have a battery, the points have none, and the generator has
    lately failed to start by itself. Train 44119 from Lipnik needs track 2, as wagons stand on track 1. The
    technician is an hour away.
  pl: >
    Burza za chwilę przerwie zasilanie z sieci. Semafory mają baterię, zwrotnice nie, a agregat ostatnio nie
    uruchamiał się sam. Pociąg 44119 z Lipnika musi wjechać na tor 2, bo na torze 1 stoją wagony. Automatyk dojedzie
    dopiero za godzinę.
station: olszyny
start: 06:00
trains:
  - {number: 44119, from: L, track: 2, arrival: 06:09, length: 80}
  - {number: 66410, track: 1, facing: right, length: 300}
minutes: 45
repair: 60
events:
  - {do: "!fault station generator"}
  - {after: 5, do: "!fault station mains"}
goals:
  - text: {en: "Take train 44119 in, and confirm its arrival", pl: Przyjmij pociąg 44119 i potwierdź jego przyjazd}
    when: [train 44119 arrived, train 44119 confirmed]
answer: |
  !await faulty station 60
  !call technician fault Olszyny
  !wait 30
  AGR
  !await heard F1a 44119 900
  !call L F4a 44119
  !await line L asked 300
  L Pzk
  A E Pociąg
  !await train 44119 arrived 600
  L Ko
also:
  # The point is cranked, with the signals on the battery.
  - replace: AGR
    with: |-
      oNN
      !ground 1 crank-minus
      !await point 1 minus 90
errors:
  - what: {en: Not reporting the fault, pl: Niezgłoszenie usterki}
    rule: technician-uncalled
    replace: "!call technician fault Olszyny"
  - what: {en: Switching the point power on during cranking, pl: Włączenie napięcia nastawczego podczas korbowania}
    rule: power-while-cranking
    script: |
      !await faulty station 60
      oNN
      !ground 1 crank-minus
      AGR
      !wait 25
      NN
      !wait 5
      !confirm
