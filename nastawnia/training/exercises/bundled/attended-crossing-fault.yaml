format: 1
title: {en: A broken barrier, pl: Wyłamana rogatka}
brief:
  en: >
    A lorry is about to break a boom of your crossing P23, which lies just inside entry signal A. Nobody is free to
    guard the road. Take train 55105 in from Borowiec. The technician is an hour away.
  pl: >
    Ciężarówka za chwilę wyłamie drąg rogatki na twoim przejeździe P23, tuż za semaforem wjazdowym A. Nie ma kogo
    postawić do strzeżenia przejazdu. Przyjmij pociąg 55105 z Borowca. Automatyk dojedzie dopiero za godzinę.
station: zalesie
start: 06:00
trains:
  - {number: 55105, from: B, track: 1, arrival: 06:07, length: 60}
minutes: 45
repair: 60
events:
  - {after: 20, do: "!fault P23 boom"}
goals:
  - text: {en: "Take train 55105 in, and confirm its arrival", pl: Przyjmij pociąg 55105 i potwierdź jego przyjazd}
    when: [train 55105 arrived, train 55105 confirmed]
answer: |
  !await faulty P23 60
  !call technician fault P23
  !await heard F1a 55105 900
  !call B F4a 55105
  !await train 55105 held A 600
  P23 Zamk
  A 1k Pociąg
  !wait 40
  !order O 55105 at=P23 speed=20 reason=uszkodzona rogatka
  B dKo
  !wait 5
  !confirm
  !call 55105 on-sz track=1 reason=uszkodzenia rogatki
  A SZ
  !wait 5
  !confirm
  !await train 55105 passed A 90
  A oSZ
  !await train 55105 arrived 600
  B Ko
  P23 Otw
also:
  # One order S does for both the signal and the speed.
  - replace:
      - "!order O 55105 at=P23 speed=20 reason=uszkodzona rogatka"
      - |-
        !call 55105 on-sz track=1 reason=uszkodzenia rogatki
        A SZ
        !wait 5
        !confirm
        !await train 55105 passed A 90
        A oSZ
    with:
      - ""
      - "!order S 55105 entry=A at=P23 speed=20 reason=uszkodzona rogatka"
errors:
  - what: {en: Giving Sz with no order to slow down, pl: Sz bez rozkazu ograniczającego prędkość}
    rule: road-open
    replace: "!order O 55105 at=P23 speed=20 reason=uszkodzona rogatka"
