format: 1
title: {en: Telephone and block, pl: Telefon i blokada półsamoczynna}
brief:
  en: >
    On a single line with a semi-automatic block, each train is agreed by telephone before the block is worked.
    Train 44101 comes from Lipnik, calls on track 1 and goes on to Sosnówka. That line has keepers.
  pl: >
    Na szlaku jednotorowym z blokadą półsamoczynną każdy pociąg uzgadnia się telefonicznie, zanim obsłuży się
    blokadę. Pociąg 44101 przyjeżdża z Lipnika, staje na torze 1 i jedzie dalej do Sosnówki. Na tym szlaku są
    dróżnicy.
station: olszyny
start: 06:00
trains:
  - {number: 44101, from: L, to: S, track: 1, arrival: 06:07, departure: 06:09, length: 80}
minutes: 30
goals:
  - text: {en: Take train 44101 in, pl: Przyjmij pociąg 44101}
    when: train 44101 confirmed
  - text: {en: Send it on to Sosnówka, pl: Wypraw go do Sosnówki}
    when: train 44101 gone
answer: |
  !await heard F1a 44101 1200
  !call L F4a 44101
  !await line L asked 300
  L Pzk
  A F Pociąg
  !until L.ko green 600
  L Ko
  !call S F1a 44101
  !await heard F4a 44101 30
  !readback S
  S Wbl
  !await line S out 30
  !call keepers:S F13b 44101
  F S Pociąg
errors:
  - what: {en: The block before the telephone, pl: Blokada przed telefonem}
    rule: block-before-phone
    replace: |
      !call S F1a 44101
    with: |
      S Wbl
      !call S F1a 44101
  - what: {en: Ko before the tail is in, pl: Ko przed wjazdem końca pociągu}
    rule: arrival-attempted
    replace: |
      !until L.ko green 600
    with: |
      !await train 44101 passed A 600
  - what: {en: Forgetting the keepers, pl: Brak zawiadomienia dróżników}
    rule: keepers-untold
    replace: |
      !call keepers:S F13b 44101
