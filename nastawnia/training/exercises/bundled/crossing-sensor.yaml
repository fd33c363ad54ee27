format: 1
title: {en: A crossing's sensor fails, pl: Usterka czujnika przejazdu}
brief:
  en: >
    You supervise two automatic crossings; F8 shows their state. A switch-on sensor of P74 is about to fail. That
    crossing has no Top signals, so nothing on the line tells a driver whether it works. Train 46101 waits on track 1
    to leave for Miłocin. The technician is an hour away.
  pl: >
    Nadzorujesz dwa przejazdy z sygnalizacją samoczynną; ich stan pokazuje F8. Za chwilę zawiedzie czujnik włączający
    przejazdu P74. Nie ma tam tarcz Top, więc nic na szlaku nie mówi maszyniście, czy przejazd działa. Na torze 1
    czeka pociąg 46101 do Miłocina. Automatyk dojedzie dopiero za godzinę.
station: stations/lakowo.yaml
start: 06:00
trains:
  - {number: 46101, to: M, track: 1, facing: right, departure: 06:06, length: 60}
minutes: 45
repair: 60
events:
  - {after: 20, do: "!fault P74 sensor"}
goals:
  - text: {en: Send train 46101 safely to Miłocin, pl: Wypraw bezpiecznie pociąg 46101 do Miłocina}
    when: train 46101 gone
  - text:
      en: Do not leave the road lights flashing with no train coming
      pl: Nie zostawiaj włączonego ostrzegania, gdy nic nie jedzie
    when: [faulty P74, crossing P74 open]
answer: |
  !await faulty P74 60
  P74 Potw
  !call M warning element=P74 speed=20
  !call technician fault P74
  P74 WyłCz
  !wait 5
  !confirm
  !order O 46101 at=P74 speed=20 reason=usterka przejazdu
  !await time 06:04 300
  !call M F1a 46101
  !await heard F4a 46101 30
  !readback M
  M Wbl
  !await line M out 30
  F M Pociąg
  !await train 46101 gone 900
also:
  # The crossing goes on warning until the train has gone.
  - replace:
      - |-
        P74 WyłCz
        !wait 5
        !confirm
      - "!await train 46101 gone 900"
    with:
      - ""
      - |-
        !await train 46101 gone 900
        P74 WyłCz
        !wait 5
        !confirm
        !wait 30
errors:
  - what: {en: Sending the train with no order, pl: Wyprawienie pociągu bez rozkazu}
    rule: crossing-unwarned
    replace: "!order O 46101 at=P74 speed=20 reason=usterka przejazdu"
  - what: {en: Not warning Miłocin, pl: Nieostrzeżenie Miłocina}
    rule: warning-untold
    replace: "!call M warning element=P74 speed=20"
