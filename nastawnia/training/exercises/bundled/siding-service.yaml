format: 1
title: {en: Serving a line siding, pl: Obsługa bocznicy szlakowej}
brief:
  en: >
    Train 558001 stands on track 5 at Zalesie. At 06:06 it leaves for the sawmill’s siding 101 on the line to
    Borowiec, and comes back. The siding’s key is kept at your station. Crossing P23 is yours to close.
  pl: >
    Pociąg 558001 stoi na torze 5 w Zalesiu. O 06:06 wyjeżdża na bocznicę tartaku 101 na szlaku do Borowca i wraca.
    Klucz od bocznicy jest na twojej stacji. Przejazd P23 zamykasz samodzielnie.
station: zalesie
start: 06:00
trains:
  - {number: 558001, facing: left, length: 60, speed: 60, calls: [{track: 5, departure: 06:06}, {track: 101, arrival: 06:11, departure: 06:14, reverse: true}, {track: 5, arrival: 06:20}]}
minutes: 50
goals:
  - text: {en: Have the siding served, pl: Doprowadź do obsługi bocznicy}
    when: train 558001 confirmed
  - text: {en: Lock the key in again, pl: Zamknij klucz z powrotem}
    when: [train 558001 confirmed, given 101 oZwKl]
answer: |
  !await time 06:03 300
  !call B F1a 558001 with=siding
  !await heard F4a 558001 30
  !readback B
  !await line B out 60
  101 ZwKl
  !await train 558001 ready 300
  P23 Zamk
  C5 B Pociąg
  !await train 558001 departed 400
  !call B F13 558001 with=key
  !await train 558001 on itB 400
  !await section itP clear 200
  !wait 10
  P23 Otw
  !await train 558001 held A 1500
  P23 Zamk
  A E5 Pociąg
  !await train 558001 on it5 400
  !await train 558001 stands 400
  101 oZwKl
  !call B F14 558001 with=key
  P23 Otw
errors:
  - what: {en: Formula 14 before the key is back, pl: Wzór 14 przed powrotem klucza}
    rule: arrival-no-key
    replace: |
      P23 Zamk
      A E5 Pociąg
    with: |
      !call B F14 558001 with=key
  - what: {en: A request that does not name the siding, pl: Żądanie bez wzmianki o bocznicy}
    rule: siding-unnamed
    replace: |
      !call B F1a 558001 with=siding
    with: |
      !call B F1a 558001
