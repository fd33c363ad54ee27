format: 1
title: {en: The neighbour closes its track, pl: Sąsiad zamyka swój tor}
brief:
  en: >
    Between Borki and Zawada each track has a one-way block. You manage track 1, and Zawada manages track 2, which
    it is about to close for 20 minutes of works. There is a keeper on the line. Train 3301 leaves track 1 at 06:07,
    and train 3302 comes from Zawada at 06:18 and ends its run on track 2.
  pl: >
    Między Borkami a Zawadą każdy tor ma blokadę jednokierunkową. Torem 1 zarządzasz ty, a torem 2 Zawada, która
    zaraz zamknie go na 20 minut robót. Na szlaku jest dróżnik. Pociąg 3301 odjeżdża z toru 1 o 06:07, a pociąg 3302
    przyjeżdża z Zawady o 06:18 i kończy bieg na torze 2.
station: stations/borki.yaml
start: 06:00
trains:
  - {number: 3301, to: Z1, track: 1, departure: 06:07, length: 150}
  - {number: 3302, from: Z2, track: 2, arrival: 06:18, length: 150}
minutes: 50
events:
  - {at: 06:01, do: "!happen works Z2 20"}
goals:
  - text: {en: Send train 3301, pl: Wypraw pociąg 3301}
    when: train 3301 gone
  - text: {en: Take train 3302 in by track 1, pl: Przyjmij pociąg 3302 po torze 1}
    when: [train 3302 entered itZ1, train 3302 confirmed]
  - text: {en: Restore double-line working, pl: Przywróć ruch dwutorowy}
    when: [repaired Z2, line Z1 normal, line Z2 normal]
answer: |
  !await heard F21 200
  !readback Z2
  Z2 Zmk roboty
  !call Z1 F23
  !call keepers:Z1 F23
  !await time 06:04 600
  !call Z1 F1a 3301
  !await heard F4a 3301 30
  !readback Z1
  !order O 3301 other=ruch jednotorowy dwukierunkowy po torze 1
  Z1 Wbl
  !await line Z1 out 30
  !call keepers:Z1 F13b 3301
  M Z1 Pociąg
  !await train 3301 departed 900
  !call Z1 F13 3301
  !await heard F14 3301 900
  !readback Z1
  !await heard F1a 3302 1200
  !call Z1 F4a 3302
  Z1 NP
  S F Pociąg
  !await heard F13 3302 900
  !readback Z1
  !await train 3302 arrived 600
  !call Z1 F14 3302
  Z1 oNP
  !await heard works-done 900
  !readback maintenance
  !await heard F22 200
  !readback Z2
  Z2 oZmk
  !call Z1 F25
  !call keepers:Z1 F25
errors:
  - what: {en: Reopening the neighbour’s closure, pl: Otwarcie toru zamkniętego przez sąsiada}
    rule: opened-by-wrong-post
    replace: |
      !await heard F22 200
    with: |
      !call Z2 F22
  - what: {en: Order N in place of O, pl: Rozkaz „N” zamiast „O”}
    rule: no-order-o
    replace: |
      !order O 3301 other=ruch jednotorowy dwukierunkowy po torze 1
    with: |
      !order N 3301 left=Z1
  - what: {en: Formula 25 before the track is open, pl: Wzór 25 przed otwarciem toru}
    rule: single-line-ended-early
    replace: |
      Z1 oNP
    with: |
      !call Z1 F25
