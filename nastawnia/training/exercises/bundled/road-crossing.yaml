format: 1
title: {en: The road crossing, pl: Przejazd kolejowo-drogowy}
brief:
  en: >
    At Zalesie, the end of the line from Borowiec, a road crosses the track just inside the entry signal. Its barriers
    are yours to work: crossing P23 is of category A. Take train 55101 in on track 1. Borowiec already holds the
    permission for the line.
  pl: >
    W Zalesiu, na końcu linii z Borowca, tuż za semaforem wjazdowym tor przecina droga. Rogatki obsługujesz ty:
    przejazd P23 ma kategorię A. Przyjmij pociąg 55101 na tor 1. Borowiec ma już pozwolenie na szlak.
station: zalesie
calls: auto
start: 06:00
trains:
  - {number: 55101, from: B, track: 1, arrival: 06:06, length: 60}
minutes: 30
goals:
  - text: {en: "Take train 55101 in, and confirm its arrival", pl: Przyjmij pociąg 55101 i potwierdź jego przyjazd}
    when: [train 55101 arrived, train 55101 confirmed]
  - text: {en: Open the road behind it, pl: Otwórz za nim przejazd}
    when: [train 55101 entered itA, crossing P23 open]
lesson:
  - say:
      en: "Set the entry to track 1: type `A 1k Pociąg`, or click A and then the end of track 1."
      pl: "Nastaw wjazd na tor 1: wpisz `A 1k Pociąg` albo kliknij A, a potem koniec toru 1."
    point: [A, 1k]
    until: not routes none
  - say:
      en: >
        The route locks, but A stays at Stop while the road is open, which its pink colour shows. Do not hold the cars
        longer than you must: wait until the line turns red, as the train leaves Borowiec.
      pl: >
        Przebieg się utwierdza, ale A wskazuje „Stój”, dopóki przejazd jest otwarty, co pokazuje różowy kolor. Nie
        zatrzymuj samochodów dłużej, niż trzeba: poczekaj, aż szlak zaświeci na czerwono, gdy pociąg wyjedzie z
        Borowca.
    point: P23
    until: train 55101 set-off
  - say:
      en: "Close the road: type `P23 Zamk`, or right-click the crossing and choose Zamk."
      pl: "Zamknij przejazd: wpisz `P23 Zamk` albo kliknij go prawym przyciskiem i wybierz Zamk."
    point: P23
    until: not crossing P23 open
  - say:
      en: >
        Wait. The road lights flash first, so that cars can get clear, and then the booms come down. Only then does A
        clear.
      pl: >
        Poczekaj. Najpierw migają światła drogowe, żeby samochody zdążyły zjechać, potem opadają drągi. Dopiero wtedy
        A poda sygnał zezwalający.
    point: [P23, A]
    until: signal A clear or train 55101 passed A
  - say:
      en: >
        The yellow bars mean that the route has locked the barriers down. Wait until the train has passed the road (F7
        is faster).
      pl: >
        Żółte kreski oznaczają, że przebieg utwierdził zamknięte rogatki. Poczekaj, aż pociąg minie przejazd (F7
        przyspiesza).
    point: P23
    until: train 55101 entered iz1
  - say:
      en: The barriers do not rise by themselves. Open the road with `P23 Otw`.
      pl: "Rogatki nie otworzą się same. Otwórz przejazd: `P23 Otw`."
    point: P23
    until: crossing P23 open
  - say:
      en: When the train stands at the platform, confirm its arrival with `B Ko`.
      pl: "Gdy pociąg stanie przy peronie, potwierdź jego przyjazd: `B Ko`."
    point: B
    until: [train 55101 arrived, train 55101 confirmed]
answer: |
  A 1k Pociąg
  !await train 55101 set-off 300
  !wait 60
  P23 Zamk
  !await signal A clear 60
  !await train 55101 entered iz1 400
  P23 Otw
  !await train 55101 arrived 200
  B Ko
errors:
  - what: {en: Forcing the barriers up in front of the train, pl: Awaryjne otwarcie rogatek przed pociągiem}
    rule: opened-before-train
    replace:
      - |-
        !await train 55101 entered iz1 400
        P23 Otw
      - |-
        !await train 55101 arrived 200
        B Ko
    with:
      - |-
        !wait 108
        P23 OtwAw
        !wait 5
        !confirm
      - ""
