format: 1
title: {en: Your first train, pl: Pierwszy pociąg}
brief:
  en: >
    You are the dispatcher at Olszyny, a small station on a single line between Lipnik (left) and Sosnówka (right).
    No train enters or leaves until you allow it. Take train 44101 in from Lipnik and send it on. Each step tells you
    what to do. F5 stops the clock while you read.
  pl: >
    Pełnisz dyżur w Olszynach, małej stacji na linii jednotorowej między Lipnikiem (z lewej) a Sosnówką (z prawej).
    Żaden pociąg nie wjedzie ani nie wyjedzie bez twojego zezwolenia. Przyjmij pociąg 44101 z Lipnika i wypraw go
    dalej. Każdy krok mówi, co zrobić. F5 zatrzymuje zegar na czas czytania.
station: olszyny
calls: auto
start: 06:00
trains:
  - {number: 44101, from: L, to: S, track: 1, arrival: 06:05, departure: 06:06, length: 80}
minutes: 40
goals:
  - {text: {en: Take train 44101 in and confirm its arrival, pl: Przyjmij pociąg 44101 i potwierdź jego przyjazd}, when: train 44101 confirmed}
  - {text: {en: Send it to Sosnówka, pl: Wypraw go do Sosnówki}, when: train 44101 gone}
lesson:
  - say:
      en: >
        Trains use this line in both directions, so a station must ask the next one before it sends any. Wait until
        Lipnik asks: the head of arrow L will flash. F7 makes time go faster, and F6 slower.
      pl: >
        Pociągi jeżdżą tu po jednym torze w obie strony, więc przed wyprawieniem każdego trzeba zapytać sąsiednią
        stację. Poczekaj, aż zapyta Lipnik: grot strzałki L zacznie migać. F7 przyspiesza czas, a F6 go zwalnia.
    point: L
    until: line L asked or line L in
  - say:
      en: >
        Lipnik asks for the line. Give your permission: type `L Pzk` and press Enter, or right-click arrow L and
        choose Pzk. The line block then lets no train leave towards Lipnik.
      pl: >
        Lipnik żąda pozwolenia. Daj je: wpisz `L Pzk` i naciśnij Enter albo kliknij strzałkę L prawym przyciskiem
        i wybierz Pzk. Od tej chwili blokada liniowa nie wypuści żadnego pociągu w stronę Lipnika.
    point: L
    until: line L in
  - say:
      en: >
        The train needs a route: a path whose points are set and locked for it. Set one from entry signal A along
        track 1 to signal F: type `A F Pociąg`, or click A and then F. The path and signal A turn green.
        A plain a will do for ą.
      pl: >
        Pociąg potrzebuje przebiegu, czyli drogi z nastawionymi i utwierdzonymi zwrotnicami. Nastaw go od semafora
        wjazdowego A po torze 1 do semafora F: wpisz `A F Pociąg` albo kliknij A, a potem F. Droga i semafor A
        zmienią kolor na zielony.
    point: [A, F]
    until: signal A clear or train 44101 passed A
  - say:
      en: >
        Wait until the train stops at the platform (F7 is faster). Red track is occupied track. See how signal A goes
        back to Stop as the train passes it. The yellow track beyond F is kept clear in case the train overruns.
      pl: >
        Poczekaj, aż pociąg stanie przy peronie (F7 przyspiesza). Czerwony tor to tor zajęty. Zobacz, jak semafor A
        sam wraca na „Stój”, gdy minie go pociąg. Żółty tor za F to droga ochronna: zapas na hamowanie.
    point: it1
    until: train 44101 arrived
  - say:
      en: >
        The whole train is in, and the Ko lamp over arrow L is green. Confirm the arrival: type `L Ko`, or right-click
        arrow L and choose Ko. Until you do, nobody can use that line.
      pl: >
        Cały pociąg wjechał, a lampka Ko nad strzałką L świeci na zielono. Potwierdź przyjazd: wpisz `L Ko` albo
        kliknij strzałkę L prawym przyciskiem i wybierz Ko. Dopóki tego nie zrobisz, nikt nie skorzysta z tego szlaku.
    point: L
    until: train 44101 confirmed
  - say:
      en: >
        Now you are the one who asks. Type `S Wbl`, or right-click arrow S and choose Wbl. Sosnówka answers in a few
        seconds.
      pl: >
        Teraz pytasz ty. Wpisz `S Wbl` albo kliknij strzałkę S prawym przyciskiem i wybierz Wbl. Sosnówka odpowie po
        kilku sekundach.
    point: S
    until: given S Wbl
  - say:
      en: Wait until arrow S is steady yellow. That is Sosnówka's permission.
      pl: Poczekaj, aż strzałka S zaświeci ciągłym żółtym światłem. To pozwolenie od Sosnówki.
    point: S
    until: line S out
  - say:
      en: >
        Set the route from exit signal F onto the line: type `F S Pociąg`, or click F and then arrow S.
      pl: >
        Nastaw przebieg od semafora wyjazdowego F na szlak: wpisz `F S Pociąg` albo kliknij F, a potem strzałkę S.
    point: [F, S]
    until: signal F clear or train 44101 passed F
  - say:
      en: >
        Wait until the train reaches Sosnówka (F7 is faster). Its route unlocks behind it, and Sosnówka confirms the
        arrival as you did. Every train takes these steps: permission, route, confirmation.
      pl: >
        Poczekaj, aż pociąg dojedzie do Sosnówki (F7 przyspiesza). Przebieg zwolni się za nim, a Sosnówka potwierdzi
        przyjazd tak jak ty. Każdy pociąg wymaga tych samych czynności: pozwolenie, przebieg, potwierdzenie.
    point: S
    until: train 44101 gone
answer: |
  !await line L asked 300
  L Pzk
  A F Pociąg
  !await train 44101 arrived 400
  L Ko
  S Wbl
  !await line S out 30
  F S Pociąg
  !await train 44101 gone 500
errors:
  - what: {en: Forgetting to confirm the arrival, pl: Brak potwierdzenia przyjazdu}
    rule: arrival-unconfirmed
    replace: L Ko
