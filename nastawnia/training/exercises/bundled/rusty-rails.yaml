format: 1
title: {en: Rusty rails, pl: Zardzewiałe szyny}
brief:
  en: >
    The line from Borowiec reopens today after months of closure. Its rails are rusty, so its track circuit may show
    clear under a train, and the block may not register an arrival. Goods train 55801 is the first to come; it is long
    and slow. Take it in on track 3, and give the line back to Borowiec. The technician is an hour away.
  pl: >
    Dziś, po kilku miesiącach zamknięcia, wraca ruch na szlaku z Borowca. Szyny są zardzewiałe, więc obwód torowy może
    nie wykazać zajętości pod pociągiem, a blokada nie zarejestrować przyjazdu. Jako pierwszy jedzie długi i powolny
    pociąg towarowy 55801. Przyjmij go na tor 3 i zwolnij szlak dla Borowca. Automatyk dojedzie dopiero za godzinę.
station: zalesie
start: 06:00
trains:
  - {number: 55801, from: B, track: 3, arrival: 06:11, length: 280, speed: 40, acceleration: 0.2, braking: 0.35}
minutes: 45
repair: 60
events:
  - {do: "!fault itB no-shunt"}
goals:
  - text: {en: "Take train 55801 in, and confirm its arrival", pl: Przyjmij pociąg 55801 i potwierdź jego przyjazd}
    when: [train 55801 arrived, train 55801 confirmed]
  - text: {en: Report what does not work, pl: "Zgłoś to, co nie działa"}
    when: said fault itB or said fault B or faulty itB
  - text: {en: Open the road behind the train, pl: Otwórz przejazd za pociągiem}
    when: [train 55801 arrived, crossing P23 open]
answer: |
  !await heard F1a 55801 900
  !call B F4a 55801
  !await train 55801 set-off 400
  !call technician fault itB
  !wait 200
  P23 Zamk
  A E3 Pociąg
  !await train 55801 arrived 600
  P23 Otw
  B dKo
  !wait 5
  !confirm
  B Ko
also:
  # The block is not trusted, and the train is announced by telephone.
  - replace:
      - "!await heard F1a 55801 900"
      - "!wait 200"
      - B dKo
    with:
      - |-
        !call B F16 zardzewiałych szyn
        !plate B announcing
        !await heard F1a 55801 900
      - |-
        !await heard F13 55801 30
        !readback B
        !wait 180
      - |-
        !call B F14 55801
        B dKo
errors:
  - what:
      en: Giving Ko because the line shows clear, before the tail is in
      pl: Ko przed wjazdem końca pociągu, bo szlak wykazuje niezajętość
    rule: arrival-early
    replace: |-
      !await train 55801 arrived 600
      P23 Otw
      B dKo
      !wait 5
      !confirm
      B Ko
    with: |-
      !await train 55801 passed A 600
      B dKo
      !wait 5
      !confirm
      B dSKP
      !wait 5
      !confirm
      B Ko
