format: 1
title: {en: Single-line working, pl: Ruch jednotorowy dwukierunkowy}
brief:
  en: >
    Between Borki and Zawada each track has a one-way block. You manage track 1, and Zawada manages track 2; there
    is a keeper on the line. Train 3301 leaves track 1 for Zawada at 06:08, and train 3302 comes from there at 06:22
    and ends its run. Maintenance needs your track for 25 minutes.
  pl: >
    Między Borkami a Zawadą każdy tor ma blokadę jednokierunkową. Torem 1 zarządzasz ty, a torem 2 Zawada; na szlaku
    jest dróżnik. Pociąg 3301 odjeżdża z toru 1 do Zawady o 06:08, a pociąg 3302 przyjeżdża stamtąd o 06:22 i kończy
    bieg. Służba drogowa potrzebuje twojego toru na 25 minut.
station: stations/borki.yaml
start: 06:00
trains:
  - {number: 3301, to: Z1, track: 1, departure: 06:08, length: 150}
  - {number: 3302, from: Z2, track: 2, arrival: 06:22, length: 150}
minutes: 55
events:
  - {at: 06:01, do: "!happen works Z1 25"}
goals:
  - text: {en: Send train 3301 while track 1 is closed, pl: "Wypraw pociąg 3301, gdy tor 1 jest zamknięty"}
    when: [train 3301 gone, line Z1 closed]
  - text: {en: Take train 3302 in, pl: Przyjmij pociąg 3302}
    when: train 3302 confirmed
  - text: {en: Restore double-line working, pl: Przywróć ruch dwutorowy}
    when: [repaired Z1, line Z1 normal, line Z2 normal]
answer: |
  !await heard ask-closure 120
  !call Z1 F21 robót
  Z1 Zmk roboty
  !call keepers:Z1 F21 robót
  !call Z2 F24
  !await heard F23 30
  !readback Z2
  !call keepers:Z2 Ruch jednotorowy po torze 2
  !await time 06:05 600
  !call Z2 F1a 3301
  !await heard F4a 3301 30
  !readback Z2
  !order N 3301 closed=Z1 left=Z2
  Z2 NO
  Z2 Wbl
  !await line Z2 out 30
  !call keepers:Z2 F13b 3301
  M Z2 Pociąg
  !await train 3301 departed 900
  !call Z2 F13 3301
  !await heard F14 3301 900
  !readback Z2
  Z2 oNO
  !await heard F1a 3302 1200
  !call Z2 F4a 3302
  !await line Z2 asked 300
  Z2 Pzk
  R F Pociąg
  !await heard F13 3302 900
  !readback Z2
  !until Z2.ko green 600
  !call Z2 F14 3302
  Z2 Ko
  !await heard works-done 900
  !readback maintenance
  !call Z1 F22
  Z1 oZmk
  !await heard F25 200
  !readback Z1
  !call keepers:Z1 Tor 1 otwarty, ruch dwutorowy
errors:
  - what: {en: Order O in place of N, pl: Rozkaz „O” zamiast „N”}
    rule: no-order-n
    replace: |
      !order N 3301 closed=Z1 left=Z2
    with: |
      !order O 3301 other=ruch jednotorowy
  - what: {en: "Formula 25 too early, and from the wrong post", pl: Wzór 25 za wcześnie i z niewłaściwego posterunku}
    rule: single-line-ended-early
    replace: |
      Z2 oNO
    with: |
      !call Z2 F25
  - what: {en: Formula 23 for the neighbour’s track, pl: Wzór 23 dla toru sąsiada}
    rule: single-line
    replace: |
      !call Z2 F24
    with: |
      !call Z2 F23
