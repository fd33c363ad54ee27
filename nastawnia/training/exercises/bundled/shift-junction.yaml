format: 1
title: {en: A shift at a junction, pl: Dyżur na stacji węzłowej}
brief:
  en: >
    Work the morning trains at Dębina. The main line and the branch from Nowy Grąd have automatic blocks, which keep
    their direction once it is set. The branch to Zagaje has no block, and box Db1 works its throat on your orders.
    Some trains will be late, and something may fail. The books are kept for you.
  pl: >
    Poprowadź poranny ruch w Dębinie. Linia główna i odgałęzienie z Nowego Grądu mają blokadę samoczynną, która
    zachowuje raz ustawiony kierunek. Szlak do Zagajów nie ma blokady, a jego głowicę obsługuje na twoje nakazy
    nastawnia Db1. Niektóre pociągi się spóźnią, a coś może się zepsuć. Książki są prowadzone za ciebie.
station: debina
start: 06:00
trains:
  - {number: 33101, category: R, from: W1, to: X1, track: 3, arrival: 06:06, departure: 06:08, length: 130}
  - {number: 33102, category: R, from: X2, to: W2, track: 4, arrival: 06:18, departure: 06:19, length: 130}
  - {number: 33301, category: R, from: N, to: Z, track: 5, arrival: 06:27, departure: 06:33, length: 60, speed: 100}
  - {number: 33302, category: R, from: Z, to: N, track: 7, arrival: 06:29, departure: 06:34, length: 60, speed: 100}
minutes: 60
chance:
  seed: 11
  delays: 2
  longest: 4
  faults: 1
  among: ["!fault B no-clear", "!fault R no-clear", "!fault it3 miscount", "!fault P44 battery"]
goals:
  - text: {en: Send train 33101 on to Klonowiec, pl: Wypraw pociąg 33101 do Klonowca}
    when: train 33101 gone
  - text: {en: Send train 33102 on to Wilczyn, pl: Wypraw pociąg 33102 do Wilczyna}
    when: train 33102 gone
  - text: {en: Send train 33301 on to Zagaje, pl: Wypraw pociąg 33301 do Zagajów}
    when: train 33301 gone
  - text: {en: Send train 33302 on to Nowy Grąd, pl: Wypraw pociąg 33302 do Nowego Grądu}
    when: train 33302 gone
answer: |
  !await line W1 asked 900
  W1 Pzk
  !await heard F13 33101 500
  !readback W1
  B L3 Pociąg
  !await faulty B 60
  !call technician fault B
  !await train 33101 held B 500
  !call 33101 on-sz track=3 reason=usterki semafora
  B SZ
  !wait 5
  !confirm
  !await train 33101 passed B 90
  B oSZ
  !await train 33101 arrived 300
  X1 Wbl
  !await line X1 out 30
  L3 X1 Pociąg
  !await train 33101 departed 600
  !call X1 F13 33101
  !await line X2 asked 900
  X2 Pzk
  R E4 Pociąg
  !await heard F13 33102 500
  !readback X2
  !await train 33102 arrived 500
  W2 Wbl
  !await line W2 out 30
  E4 W2 Pociąg
  !await train 33102 departed 600
  !call W2 F13 33102
  !await line N asked 600
  N Pzk
  Oz5 ZZ
  !wait 10
  C M5 Pociąg
  !await heard F13 33301 300
  !readback N
  !await heard F1a 33302 600
  !call Z F4a 33302
  !await heard F13 33302 500
  !readback Z
  !await train 33301 arrived 500
  !await routes none 60
  DnZ7 Dn
  !await train 33302 arrived 500
  !call Z F14 33302
  !call Z F1a 33301
  !await heard F4a 33301 30
  !readback Z
  Dn5Z Dn
  N Zwbl
  !wait 10
  N Wbl
  !await line N out 30
  E7 N Pociąg
  !await train 33301 departed 300
  !call Z F13 33301
  !await train 33302 departed 300
  !call N F13 33302
  !await heard F14 33301 600
  !readback Z
  !await trains gone 600
errors:
  - what: {en: Sending a train to Zagaje with no permission, pl: Wyprawienie pociągu do Zagajów bez pozwolenia}
    rule: no-permission
    replace: |-
      !call Z F1a 33301
      !await heard F4a 33301 30
      !readback Z
