format: 1
title: {en: The exit signal drops, pl: Semafor wyjazdowy wraca na „Stój”}
brief:
  en: >
    Train 44102 leaves track 1 at Olszyny for Lipnik at 06:06. The block allows one exit signal for each train, and
    signal C has been unreliable. You keep the books yourself.
  pl: >
    Pociąg 44102 odjeżdża z toru 1 w Olszynach do Lipnika o 06:06. Blokada pozwala podać sygnał wyjazdowy tylko raz,
    a semafor C bywa zawodny. Dokumentację prowadzisz samodzielnie.
station: olszyny
start: 06:00
trains:
  - {number: 44102, to: L, track: 1, facing: left, departure: 06:06, length: 80}
minutes: 35
books: manual
repair: 20
events:
  - {when: signal C clear, do: "!fault C no-clear"}
goals:
  - text: {en: Send train 44102 to Lipnik, pl: Wypraw pociąg 44102 do Lipnika}
    when: train 44102 gone
answer: |
  !await time 06:03 600
  !call L F1a 44102
  !await heard F4a 44102 30
  !readback L
  !entry register L train=44102 track=1 permission=now
  L Wbl
  !await line L out 30
  C L Pociąg
  !await faulty C 60
  !call technician fault C
  !entry faults time=now element=C fault=semafor wrócił na Stój notified=now
  !await time 06:05:45 600
  !call 44102 on-sz track=1 reason=usterki semafora
  C SZ
  !wait 5
  !confirm
  !await train 44102 departed 120
  !entry register L train=44102 departed=now remarks=Sz C, licznik 1
also:
  - replace: |
      !call 44102 on-sz track=1 reason=usterki semafora
      C SZ
      !wait 5
      !confirm
    with: |
      !order S 44102 exit=C
errors:
  - what: {en: A needless telephone announcement, pl: Zbędne zapowiadanie telefoniczne}
    rule: announcing-needless
    replace: |
      !call technician fault C
    with: |
      !call L F16 usterki semafora
      !call technician fault C
  - what: {en: Sz over loose points, pl: Sz przy nieutwierdzonych zwrotnicach}
    rule: points-unlocked
    replace: |
      !call technician fault C
    with: |
      C ZDP
      !wait 5
      !confirm
      !call technician fault C
  - what: {en: Not logging the counter, pl: Brak zapisu stanu licznika}
    rule: sz-unbooked
    replace: |
      !entry register L train=44102 departed=now remarks=Sz C, licznik 1
    with: |
      !entry register L train=44102 departed=now
