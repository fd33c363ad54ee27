format: 1
title: {en: Announcing a departure, pl: "Zapowiadanie telefoniczne: odjazd"}
brief:
  en: >
    Klony has no line block, so every train is announced by telephone. Train 55101 stands on track 1 and leaves for
    Rudnik at 06:10. That line has crossing keepers. You keep the train register yourself.
  pl: >
    W Klonach nie ma blokady liniowej, więc każdy pociąg zapowiada się telefonicznie. Pociąg 55101 stoi na torze 1 i
    o 06:10 odjeżdża do Rudnika. Na tym szlaku są dróżnicy. Dziennik ruchu prowadzisz samodzielnie.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55101, to: R, track: 1, departure: 06:10, length: 80}
minutes: 30
books: manual
goals:
  - text: {en: Send train 55101 to Rudnik, pl: Wypraw pociąg 55101 do Rudnika}
    when: train 55101 gone
answer: |
  !await time 06:07 600
  !call R F1a 55101
  !await heard F4a 55101 30
  !readback R
  !entry register R train=55101 track=1 permission=now
  !call keepers:R F13b train=55101 time=06:10
  !entry register R train=55101 keepers=now
  F R Pociąg
  !await train 55101 departed 600
  !entry register R train=55101 departed=now
  !call R F13 55101
  !await heard F14 55101 600
  !readback R
  !entry register R train=55101 arrived=now
also:
  - script: |
      !await time 06:08 600
      !call Rudnik czy droga dla pociagu nr 55101 jest wolna?
      !wait 10
      !call Rudnik Powtarzam: dla pociągu numer 55101 droga jest wolna
      !call keepers:R Pociąg 55101 odjedzie o godzinie 6 minut 10
      F R Pociąg
      !await train 55101 departed 600
      !call Rudnik Pociąg 55101 odjechał o 6.10
      !await heard F14 600
      !readback Rudnik
      !entry register R odd=55101 permission=6:08 keepers=6:08 departed=6:10 arrived=now
errors:
  - what: {en: Asking too early, pl: Zbyt wczesne żądanie pozwolenia}
    rule: request-early
    replace: |
      !await time 06:07 600
  - what: {en: Ringing the keepers before the permission, pl: Zawiadomienie dróżników przed pozwoleniem}
    rule: keepers-early
    replace: |
      !call R F1a 55101
    with: |
      !call keepers:R F13b 55101
      !call R F1a 55101
  - what: {en: No read-back, pl: Brak powtórzenia}
    rule: no-read-back
    replace: |
      !readback R
      !entry register R train=55101 track=1 permission=now
    with: |
      !entry register R train=55101 track=1 permission=now
      !wait 250
  - what: {en: Clearing the signal with no permission, pl: Podanie sygnału bez pozwolenia}
    rule: no-permission
    script: |
      F R Pociąg
  - what: {en: Leaving the register unfinished, pl: Niedokończony zapis w dzienniku}
    rule: register
    replace: |
      !entry register R train=55101 arrived=now
