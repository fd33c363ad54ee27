format: 1
title: {en: A works train, pl: Pociąg roboczy}
brief:
  en: >
    Maintenance needs the line from Olszyny to Lipnik for 15 minutes. Works train 99001 stands on track 1. At 06:06
    it is to run out to kilometre 12, work there, and come back to track 1.
  pl: >
    Służba drogowa potrzebuje szlaku z Olszyn do Lipnika na 15 minut. Pociąg roboczy 99001 stoi na torze 1. O 06:06
    ma wyjechać do kilometra 12, pracować tam i wrócić na tor 1.
station: olszyny
start: 06:00
trains:
  - {number: 99001, facing: left, length: 60, speed: 40, calls: [{track: 1, departure: 06:06}, {track: itL, arrival: 06:09, departure: 06:15, reverse: true}, {track: 1, arrival: 06:18}]}
minutes: 50
events:
  - {at: 06:01, do: "!happen works L 15"}
goals:
  - text: {en: "Send the works train out, and bring it back", pl: Wypraw pociąg roboczy i przyjmij go z powrotem}
    when: train 99001 confirmed
  - text: {en: Open the line again, pl: Otwórz szlak}
    when: [repaired L, line L normal]
answer: |
  !await heard ask-closure 120
  !call L F21 robót
  !plate L closed
  !await time 06:03 300
  !call L F1a 99001 with=closed-track,return km=12
  !await heard F4a 99001 30
  !readback L
  !order S 99001 exit=C closed=L km=12 return=06:20 after=yes
  1 Stop
  !await time 06:06 300
  !call 99001 start track=1
  !await train 99001 departed 300
  !call L F13 99001 with=closed-track
  !await train 99001 on itL 300
  !await section itA clear 300
  1 oStop
  !await train 99001 held A 900
  A F Pociąg
  !await train 99001 on it1 300
  !await section iz1 clear 300
  !call L F14 99001 with=closed-track
  !await heard works-done 900
  !readback maintenance
  !call L F22
  !plate L closed off
errors:
  - what: {en: "No \"po zamkniętym torze\"", pl: Brak słów „po zamkniętym torze”}
    rule: closed-track-unnamed
    replace: |
      !call L F1a 99001 with=closed-track,return km=12
    with: |
      !call L F1a 99001 with=return km=12
  - what: {en: An order that does not name the closed track, pl: Rozkaz bez wzmianki o torze zamkniętym}
    rule: no-order-s
    replace: |
      !order S 99001 exit=C closed=L km=12 return=06:20 after=yes
    with: |
      !order S 99001 exit=C after=yes
  - what: {en: Working the block, pl: Obsługa blokady}
    rule: block-worked
    replace: |
      1 Stop
    with: |
      L Wbl
      1 Stop
  - what: {en: Opening the line with the train still out, pl: Otwarcie szlaku przed powrotem pociągu}
    rule: opened-unfit
    replace: |
      !await train 99001 held A 900
    with: |
      !call L F22
