format: 1
title: {en: A point loses its detection, pl: Brak kontroli położenia zwrotnicy}
brief:
  en: >
    Point 12 is about to lose its detection. Train 44112 from Sosnówka has to come in, and wagons stand on track 1.
    The signalman can go out to the point, and the station has clamps. The technician is an hour away.
  pl: >
    Zwrotnica 12 za chwilę straci kontrolę położenia. Trzeba przyjąć pociąg 44112 z Sosnówki, a na torze 1 stoją
    wagony. Nastawniczy może pójść do zwrotnicy, a stacja ma spony iglicowe. Automatyk dojedzie dopiero za godzinę.
station: olszyny
start: 06:00
trains:
  - {number: 44112, from: S, track: 2, arrival: 06:09, length: 80}
  - {number: 66410, track: 1, facing: right, length: 300}
minutes: 45
repair: 60
events:
  - {after: 20, do: "!fault 12 no-detection"}
goals:
  - text: {en: "Take train 44112 in, and confirm its arrival", pl: Przyjmij pociąg 44112 i potwierdź jego przyjazd}
    when: [train 44112 arrived, train 44112 confirmed]
answer: |
  !await faulty 12 60
  !call technician fault 12
  12 Minus
  !call signalman check 12
  !await heard point-checked 90
  !ground 12 clamp
  11 Stop
  Wk11 Stop
  !await heard F1a 44112 900
  !call S F4a 44112
  !await line S asked 300
  S Pzk
  !await train 44112 held H 500
  S dKo
  !wait 5
  !confirm
  !call 44112 on-sz track=2 reason=braku kontroli zwrotnicy
  H SZ
  !wait 5
  !confirm
  !await train 44112 passed H 90
  H oSZ
  !await train 44112 arrived 600
  S Ko
also:
  # The point power is switched off, and the train enters on order S.
  - replace:
      - |-
        11 Stop
        Wk11 Stop
      - |-
        !call 44112 on-sz track=2 reason=braku kontroli zwrotnicy
        H SZ
        !wait 5
        !confirm
        !await train 44112 passed H 90
        H oSZ
    with:
      - oNN
      - "!order S 44112 entry=H"
errors:
  - what: {en: Locking the failed point from the desk only, pl: Utwierdzenie uszkodzonej zwrotnicy tylko z pulpitu}
    rule: point-unsecured
    replace: "!ground 12 clamp"
    with: 12 Stop
  - what: {en: Giving Sz with the healthy point unlocked, pl: Sz przy nieutwierdzonej sprawnej zwrotnicy}
    rule: points-unlocked
    replace: 11 Stop
