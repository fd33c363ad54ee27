format: 1
title: {en: A shift on a single line, pl: Dyżur na linii jednotorowej}
brief:
  en: >
    Work the morning trains at Olszyny: a crossing, an express that does not stop, and a goods train. Some will be
    late, and something may fail. The line to Sosnówka has crossing keepers. The books are kept for you.
  pl: >
    Poprowadź poranny ruch w Olszynach: krzyżowanie, pociąg pospieszny bez zatrzymania i pociąg towarowy. Niektóre się
    spóźnią, a coś może się zepsuć. Na szlaku do Sosnówki są dróżnicy. Książki są prowadzone za ciebie.
station: olszyny
start: 06:00
trains:
  - {number: 44103, category: R, from: L, to: S, track: 2, arrival: 06:06, departure: 06:11, length: 80}
  - {number: 44104, category: R, from: S, to: L, track: 1, arrival: 06:09, departure: 06:11, length: 80}
  - {number: 5301, category: IC, from: L, to: S, track: 1, pass: 06:26, length: 220}
  - {number: 664200, category: TM, from: S, to: L, track: 2, arrival: 06:36, departure: 06:38, length: 400, speed: 70}
minutes: 60
chance:
  seed: 10
  delays: 2
  longest: 4
  faults: 1
  among: ["!fault A no-clear", "!fault H no-clear", "!fault it1 miscount", "!fault it2 miscount"]
goals:
  - text: {en: Send train 44103 on to Sosnówka, pl: Wypraw pociąg 44103 do Sosnówki}
    when: train 44103 gone
  - text: {en: Send train 44104 on to Lipnik, pl: Wypraw pociąg 44104 do Lipnika}
    when: train 44104 gone
  - text: {en: Send train 5301 on to Sosnówka, pl: Wypraw pociąg 5301 do Sosnówki}
    when: train 5301 gone
  - text: {en: Send train 664200 on to Lipnik, pl: Wypraw pociąg 664200 do Lipnika}
    when: train 664200 gone
answer: |
  !await heard F1a 44103 900
  !call L F4a 44103
  !await line L asked 300
  L Pzk
  A E Pociąg
  !await train 44103 arrived 600
  L Ko
  !await heard F1a 44104 900
  !call S F4a 44104
  !await line S asked 300
  S Pzk
  !await routes none 60
  H C Pociąg
  !await faulty H 60
  !call technician fault H
  !await train 44104 held H 500
  S dKo
  !wait 5
  !confirm
  !call 44104 on-sz track=1 reason=usterki semafora
  H SZ
  !wait 5
  !confirm
  !await train 44104 passed H 90
  H oSZ
  !await train 44104 arrived 600
  S Ko
  !wait 5
  !call S F1a 44103
  !await heard F4a 44103 30
  !readback S
  S Wbl
  !await line S out 30
  !call keepers:S F13b 44103
  E S Pociąg
  !call L F1a 44104
  !await heard F4a 44104 30
  !readback L
  L Wbl
  !await line L out 30
  C L Pociąg
  !await heard F1a 5301 900
  !call L F4a 5301
  !await line L asked 300
  L Pzk
  !await time 06:22 600
  !call S F1a 5301
  !await heard F4a 5301 30
  !readback S
  S Wbl
  !await line S out 30
  !call keepers:S F13b 5301
  F S Pociąg
  A F Pociąg
  !await train 5301 entered it1 500
  !until L.ko green 60
  L Ko
  !await heard F1a 664200 900
  !call S F4a 664200
  !await line S asked 300
  S Pzk
  H D Pociąg
  !await train 664200 arrived 600
  S Ko
  !call L F1a 664200
  !await heard F4a 664200 30
  !readback L
  L Wbl
  !await line L out 30
  D L Pociąg
  !await trains gone 600
errors:
  - what: {en: Forgetting the keepers for the express, pl: Niezawiadomienie dróżników o pociągu pospiesznym}
    rule: keepers-untold
    replace: "!call keepers:S F13b 5301"
  - what: {en: Not telling the driver about the Sz, pl: Nieuprzedzenie maszynisty o Sz}
    rule: driver-untold
    replace: "!call 44104 on-sz track=1 reason=usterki semafora"
