format: 1
title: {en: No tail signal, pl: Brak sygnału końcowego}
brief:
  en: >
    Goods train 553302 comes from Zawada and ends its run on track 2 at Borki. Train 3301 leaves track 1 for Zawada
    at 06:09. The line has two tracks and a keeper. Your signalman watches every train in.
  pl: >
    Pociąg towarowy 553302 przyjeżdża z Zawady i kończy bieg na torze 2 w Borkach. Pociąg 3301 odjeżdża z toru 1 do
    Zawady o 06:09. Szlak jest dwutorowy i ma dróżnika. Nastawniczy obserwuje każdy wjeżdżający pociąg.
station: stations/borki.yaml
start: 06:00
trains:
  - {number: 553302, from: Z2, track: 2, arrival: 06:07, length: 400, speed: 70, acceleration: 0.3, braking: 0.4}
  - {number: 3301, to: Z1, track: 1, departure: 06:09, length: 150}
minutes: 40
events:
  - do: "!happen no-tail 553302"
goals:
  - text: {en: Free the line behind train 553302, pl: Zwolnij szlak za pociągiem 553302}
    when: [train 553302 confirmed, line Z2 normal]
  - text: {en: Send train 3301, pl: Wypraw pociąg 3301}
    when: train 3301 gone
answer: |
  !await line Z2 asked 400
  Z2 Pzk
  R F Pociąg
  !await heard F13 553302 900
  !readback Z2
  !await heard tail-missing 600
  !call Z2 F30 553302
  !plate Z2 occupied
  !call keepers:Z2 F30 553302
  !await train 553302 stands 300
  !call signalman ask-complete 553302
  !order O 3301 at=Z1 speed=20 reason=brak sygnału końcowego na torze sąsiednim
  Z1 Wbl
  !await line Z1 out 30
  !call keepers:Z1 F13b 3301
  M Z1 Pociąg
  !await train 3301 departed 400
  !call Z1 F13 3301
  !await heard is-complete 400
  !call Z2 F10
  !call keepers:Z2 F10
  !plate Z2 occupied off
  Z2 Ko
also:
  - replace: |
      !order O 3301 at=Z1 speed=20 reason=brak sygnału końcowego na torze sąsiednim
    with: |
      !await heard is-complete 400
errors:
  - what: {en: Ko before the train is proved complete, pl: "Ko przed sprawdzeniem, że pociąg jest w całości"}
    rule: arrival-no-tail
    replace: |
      !call Z2 F30 553302
    with: |
      Z2 Ko
  - what: {en: No order for the train alongside, pl: Brak rozkazu dla pociągu na torze sąsiednim}
    rule: no-tail-alongside
    replace: |
      !order O 3301 at=Z1 speed=20 reason=brak sygnału końcowego na torze sąsiednim
