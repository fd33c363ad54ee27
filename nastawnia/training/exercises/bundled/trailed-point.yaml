format: 1
title: {en: A trailed point, pl: Rozprucie zwrotnicy}
brief:
  en: >
    An alarm is about to show point 1 as trailed, although nothing has run over it. Take train 44111 in from Lipnik.
    The signalman can go out to the point, and the station has clamps: see On the ground in the point's menu. The
    technician is an hour away.
  pl: >
    Za chwilę alarm wykaże rozprucie zwrotnicy 1, choć nic po niej nie jechało. Przyjmij pociąg 44111 z Lipnika.
    Nastawniczy może pójść do zwrotnicy, a stacja ma spony iglicowe: zob. „W terenie” w menu zwrotnicy. Automatyk
    dojedzie dopiero za godzinę.
station: olszyny
start: 06:00
trains:
  - {number: 44111, from: L, track: 1, arrival: 06:09, length: 80}
minutes: 45
repair: 60
events:
  - {after: 20, do: "!fault 1 trailed"}
goals:
  - text: {en: "Take train 44111 in, and confirm its arrival", pl: Przyjmij pociąg 44111 i potwierdź jego przyjazd}
    when: [train 44111 arrived, train 44111 confirmed]
answer: |
  !await faulty 1 60
  !call technician fault 1
  !call signalman check 1
  !await heard point-checked 90
  1 KSR
  !wait 5
  !confirm
  1 Plus
  !wait 5
  !ground 1 clamp
  !await heard F1a 44111 900
  !call L F4a 44111
  !await line L asked 300
  L Pzk
  A F Pociąg
  !await train 44111 arrived 600
  L Ko
also:
  # The indication stays, and the train enters on Sz over the clamped point.
  - replace:
      - |-
        1 KSR
        !wait 5
        !confirm
        1 Plus
      - A F Pociąg
    with:
      - 1 Plus
      - |-
        !await train 44111 held A 500
        L dKo
        !wait 5
        !confirm
        !call 44111 on-sz track=1 reason=rozprucia zwrotnicy
        A SZ
        !wait 5
        !confirm
        !await train 44111 passed A 90
        A oSZ
errors:
  - what: {en: Cancelling the indication before anyone has looked, pl: Skasowanie rozprucia bez oględzin}
    rule: trailed-unchecked
    replace: |-
      !call signalman check 1
      !await heard point-checked 90
  - what: {en: Trusting the point once it is detected again, pl: Zaufanie zwrotnicy po powrocie kontroli}
    rule: point-unsecured
    replace: "!ground 1 clamp"
