format: 1
title: {en: The entry signal fails, pl: Usterka semafora wjazdowego}
brief:
  en: >
    Train 44101 from Lipnik ends its run on track 1 at Olszyny. Entry signal A will give you trouble.
  pl: >
    Pociąg 44101 z Lipnika kończy bieg na torze 1 w Olszynach. Semafor wjazdowy A sprawi kłopot.
station: olszyny
start: 06:00
trains:
  - {number: 44101, from: L, track: 1, arrival: 06:07, length: 80}
minutes: 30
repair: 25
events:
  - do: "!fault A no-clear"
goals:
  - text: {en: "Take train 44101 in, and free the line", pl: Przyjmij pociąg 44101 i zwolnij szlak}
    when: [train 44101 arrived, train 44101 confirmed]
answer: |
  !await heard F1a 44101 1200
  !call L F4a 44101
  !await line L asked 300
  L Pzk
  A F Pociąg
  !call technician fault A
  !await train 44101 held A 600
  L dKo
  !wait 5
  !confirm
  !call 44101 on-sz track=1 reason=usterki semafora
  A SZ
  !wait 5
  !confirm
  !await train 44101 arrived 300
  !await signal A stop 100
  L Ko
also:
  - replace: |
      !call technician fault A
    with: |
      A ZDP
      !wait 5
      !confirm
      1 Stop
      !call technician fault A
  - replace: |
      !call 44101 on-sz track=1 reason=usterki semafora
      A SZ
      !wait 5
      !confirm
    with: |
      !order S 44101 entry=A
errors:
  - what: {en: Sz before locking, pl: Sz przed utwierdzeniem}
    rule: points-unlocked
    replace: |
      A F Pociąg
  - what: {en: Not telling the driver, pl: Brak uprzedzenia maszynisty}
    rule: driver-untold
    replace: |
      !call 44101 on-sz track=1 reason=usterki semafora
