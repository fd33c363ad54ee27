format: 1
title: {en: A signal stays at proceed, pl: Semafor nie wraca na „Stój”}
brief:
  en: >
    Two trains follow each other from Lipnik, and end their runs at Olszyny: 44101 on track 1, and 44103 on track 2.
    Watch entry signal A behind the first.
  pl: >
    Z Lipnika jadą kolejno dwa pociągi i kończą bieg w Olszynach: 44101 na torze 1, a 44103 na torze 2. Obserwuj
    semafor wjazdowy A za pierwszym z nich.
station: olszyny
start: 06:00
trains:
  - {number: 44101, from: L, track: 1, arrival: 06:06, length: 80}
  - {number: 44103, from: L, track: 2, arrival: 06:15, length: 80}
minutes: 45
repair: 40
events:
  - do: "!fault A stuck"
goals:
  - text: {en: Take train 44101 in, pl: Przyjmij pociąg 44101}
    when: train 44101 confirmed
  - text: {en: Take train 44103 in, pl: Przyjmij pociąg 44103}
    when: [train 44103 arrived, train 44103 confirmed]
answer: |
  !await heard F1a 44101 1200
  !call L F4a 44101
  !await line L asked 300
  L Pzk
  A F Pociąg
  !await faulty A 600
  !call L signal-void A
  !call signalman put-board A
  !call L F16 usterki semafora wjazdowego
  !plate L announcing
  !call technician fault A
  !await heard done 120
  !call L F14 44101
  !await heard F1a 44103 1200
  !call L F4a 44103
  !await heard F13 44103 900
  !readback L
  !await train 44103 held A 600
  1 Minus
  !wait 5
  1 Stop
  !order S 44103 entry=A
  !await train 44103 arrived 600
  !call L F14 44103
errors:
  - what: {en: Formula 14 before D1 is up, pl: Wzór 14 przed ustawieniem tarczy D1}
    rule: arrival-uncovered
    replace: |
      !await heard done 120
    with: |
      !await train 44101 arrived 120
  - what: {en: No stop board, pl: Brak tarczy D1}
    rule: stuck-signal
    replace: |
      !call signalman put-board A
