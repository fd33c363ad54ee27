format: 1
title: {en: A shift on a double line, pl: Dyżur na linii dwutorowej}
brief:
  en: >
    Work the morning trains at Wierzbno, where an express has to overtake a goods train. Trains keep to the right:
    they run towards Topolin on tracks G1 and T1, and towards Grabowo on T2 and G2. Some will be late, and something
    may fail. The books are kept for you.
  pl: >
    Poprowadź poranny ruch w Wierzbnie, gdzie pociąg pospieszny ma wyprzedzić towarowy. Obowiązuje ruch prawostronny:
    w stronę Topolina po torach G1 i T1, w stronę Grabowa po T2 i G2. Niektóre pociągi się spóźnią, a coś może się
    zepsuć. Książki są prowadzone za ciebie.
station: wierzbno
start: 06:00
trains:
  - {number: 77201, category: R, from: G1, to: T1, track: 1, arrival: 06:05, departure: 06:06, length: 120}
  - {number: 77202, category: R, from: T2, to: G2, track: 2, arrival: 06:13, departure: 06:14, length: 120}
  - {number: 157001, category: TM, from: G1, to: T1, track: 3, arrival: 06:20, departure: 06:31, length: 520, speed: 70}
  - {number: 1701, category: IC, from: G1, to: T1, track: 1, pass: 06:26, length: 220}
  - {number: 77204, category: R, from: T2, to: G2, track: 2, arrival: 06:40, departure: 06:41, length: 120}
minutes: 60
chance:
  seed: 4
  delays: 2
  longest: 4
  faults: 1
  among: ["!fault B no-clear", "!fault R no-clear", "!fault it2 miscount", "!fault it1 miscount"]
goals:
  - text: {en: Send train 77201 on to Topolin, pl: Wypraw pociąg 77201 do Topolina}
    when: train 77201 gone
  - text: {en: Send train 77202 on to Grabowo, pl: Wypraw pociąg 77202 do Grabowa}
    when: train 77202 gone
  - text: {en: Send the express 1701 on ahead of the goods train, pl: Wypraw pociąg pospieszny 1701 przed towarowym}
    when: [train 1701 gone, not train 157001 gone]
  - text: {en: Send train 157001 on to Topolin, pl: Wypraw pociąg 157001 do Topolina}
    when: train 157001 gone
  - text: {en: Send train 77204 on to Grabowo, pl: Wypraw pociąg 77204 do Grabowa}
    when: train 77204 gone
answer: |
  !await line G1 asked 900
  G1 Pzk
  B M Pociąg
  !await heard F13 77201 500
  !readback G1
  !await train 77201 arrived 600
  G1 Ko
  T1 Wbl
  !await line T1 out 30
  M T1 Pociąg
  !await train 77201 departed 600
  !call T1 F13 77201
  !await faulty it2 300
  !call technician fault it2
  !await line T2 asked 900
  T2 Pzk
  R E Pociąg
  !await heard F13 77202 500
  !readback T2
  !await train 77202 arrived 600
  T2 Ko
  G2 Wbl
  !await line G2 out 30
  E G2 Pociąg
  !await train 77202 departed 600
  !call G2 F13 77202
  !await line G1 asked 900
  G1 Pzk
  B N Pociąg
  !await heard F13 157001 500
  !readback G1
  !await train 157001 arrived 600
  G1 Ko
  !await line G1 asked 900
  G1 Pzk
  B M Pociąg
  !await heard F13 1701 500
  !readback G1
  T1 Wbl
  !await line T1 out 30
  M T1 Pociąg
  !await train 1701 departed 600
  !call T1 F13 1701
  G1 Ko
  !await train 1701 gone 300
  !wait 20
  T1 Wbl
  !await line T1 out 30
  N T1 Pociąg
  !await train 157001 departed 600
  !call T1 F13 157001
  !await line T2 asked 900
  T2 Pzk
  R F Pociąg
  !await heard F13 77204 500
  !readback T2
  !await train 77204 arrived 600
  T2 Ko
  G2 Wbl
  !await line G2 out 30
  F G2 Pociąg
  !await train 77204 departed 600
  !call G2 F13 77204
  !await trains gone 600
errors:
  - what: {en: Not reporting a departure, pl: Nieoznajmienie odjazdu}
    rule: departure-unreported
    replace: "!call T1 F13 1701"
  - what: {en: Resetting the counter with no check on the spot, pl: Zerowanie licznika bez sprawdzenia na gruncie}
    rule: path-unchecked
    replace:
      - "!call technician fault it2"
      - R F Pociąg
      - F G2 Pociąg
    with:
      - |-
        !call technician fault it2
        it2 ZeroLO
        !wait 5
        !confirm
      - R E Pociąg
      - E G2 Pociąg
