format: 1
title: {en: The telephone, pl: Telefonogramy}
brief:
  en: >
    So far the calls were made for you. On a single line, dispatchers agree each train by telephone before they work
    the block. They use fixed formulae, so that nothing can be misheard. Take train 44101 from Lipnik to Sosnówka. The
    line to Sosnówka has road crossings with keepers.
  pl: >
    Dotąd rozmowy prowadzono za ciebie. Na linii jednotorowej dyżurni uzgadniają każdy pociąg telefonicznie, zanim
    obsłużą blokadę. Używają stałych wzorów, żeby niczego nie przekręcić. Przeprowadź pociąg 44101 z Lipnika do
    Sosnówki. Na szlaku do Sosnówki są przejazdy z dróżnikami.
station: olszyny
start: 06:00
trains:
  - {number: 44101, from: L, to: S, track: 1, arrival: 06:07, departure: 06:09, length: 80}
minutes: 45
goals:
  - text: {en: "Take train 44101 in, and confirm its arrival", pl: Przyjmij pociąg 44101 i potwierdź jego przyjazd}
    when: train 44101 confirmed
  - text: {en: Send it to Sosnówka, pl: Wypraw go do Sosnówki}
    when: train 44101 gone
lesson:
  - say:
      en: >
        Ctrl+T takes you to the telephone pane. Wait until Lipnik calls. A call has to be answered within three
        minutes; F5 stops the clock while you read.
      pl: >
        Ctrl+T przenosi do panelu telefonu. Poczekaj, aż zadzwoni Lipnik. Odpowiedzieć trzeba w ciągu trzech minut; F5
        zatrzymuje zegar na czas czytania.
    point: telephone
    until: heard F1a 44101
  - say:
      en: >
        That is formula 1: is the way clear for train 44101? The line is empty, so answer with formula 4: the way is
        clear. Press Ctrl+T to answer Lipnik, and type `F4a 44101` in the telephone pane, not in the command line. Or
        pick F4a from the pane's list.
      pl: >
        To wzór 1: czy droga dla pociągu 44101 jest wolna? Szlak jest pusty, więc odpowiedz wzorem 4: droga jest
        wolna. Naciśnij Ctrl+T, aby odpowiedzieć Lipnikowi, i wpisz `F4a 44101` w panelu telefonu, a nie w wierszu
        poleceń. Możesz też wybrać F4a z listy w panelu.
    point: telephone
    until: said F4a 44101
  - say:
      en: >
        Words come first, and the block second. When arrow L flashes, type `L Pzk` on the command line, then
        `A F Pociąg`.
      pl: >
        Najpierw telefonogram, potem blokada. Gdy strzałka L zacznie migać, wpisz w wierszu poleceń `L Pzk`, a potem
        `A F Pociąg`.
    point: [L, A]
    until: line L in and signal A clear or train 44101 passed A
  - say:
      en: >
        When the train stands at the platform, type `L Ko`. While the block works, that is all the report Lipnik
        needs.
      pl: >
        Gdy pociąg stanie przy peronie, wpisz `L Ko`. Przy sprawnej blokadzie Lipnik nie potrzebuje innego
        potwierdzenia.
    point: L
    until: [train 44101 arrived, train 44101 confirmed]
  - say:
      en: >
        Now ask for the line yourself: choose Sosnówka and send `F1a 44101`. Never ask more than five minutes before
        the departure, or you hold the line for nothing.
      pl: >
        Teraz ty żądasz pozwolenia: wybierz Sosnówkę i wyślij `F1a 44101`. Nie pytaj wcześniej niż pięć minut przed
        odjazdem, bo niepotrzebnie zajmiesz szlak.
    point: telephone
    until: heard F4a 44101
  - say:
      en: >
        Sosnówka has agreed. Read its message back in the telephone pane (Ctrl+Shift+T), so that a wrong number would
        be noticed. Every message but a request is read back.
      pl: >
        Sosnówka dała pozwolenie. Powtórz jej telefonogram w panelu telefonu (Ctrl+Shift+T), żeby pomyłka w numerze
        wyszła na jaw. Powtarza się wszystko poza żądaniem.
    point: telephone
    until: repeated F4a or finding no-read-back
  - say:
      en: Work the block with `S Wbl`.
      pl: "Obsłuż blokadę: `S Wbl`."
    point: S
    until: line S out
  - say:
      en: >
        No signal waits for the keepers' barriers: they close them on your word alone. Choose the keepers towards
        Sosnówka and send `F13b 44101`, which says that the train is about to leave.
      pl: >
        Żaden semafor nie czeka na rogatki dróżników: zamykają je tylko na twoje zawiadomienie. Wybierz dróżników w
        stronę Sosnówki i wyślij `F13b 44101`, czyli wiadomość, że pociąg odjedzie.
    point: telephone
    until: said F13b 44101
  - say:
      en: Only now set the exit with `F S Pociąg`, and wait until the train reaches Sosnówka.
      pl: "Dopiero teraz nastaw wyjazd: `F S Pociąg`. Poczekaj, aż pociąg dojedzie do Sosnówki."
    point: [F, S]
    until: train 44101 gone
answer: |
  !await heard F1a 44101 300
  !call L F4a 44101
  !await line L asked 300
  L Pzk
  A F Pociąg
  !await train 44101 arrived 400
  L Ko
  !call S F1a 44101
  !await heard F4a 44101 30
  !readback S
  S Wbl
  !await line S out 30
  !call keepers:S F13b 44101
  F S Pociąg
  !await train 44101 gone 500
also:
  # In full sentences.
  - replace:
      - "!call L F4a 44101"
      - "!call S F1a 44101"
    with:
      - "!call L Dla pociągu 44101 droga jest wolna"
      - "!call S Czy droga dla pociągu numer 44101 jest wolna?"
errors:
  - what: {en: Not reading the permission back, pl: Brak powtórzenia pozwolenia}
    rule: no-read-back
    replace: "!readback S"
  - what: {en: Not telling the keepers, pl: Niezawiadomienie dróżników}
    rule: keepers-untold
    replace: "!call keepers:S F13b 44101"
  - what: {en: Working the block before the call, pl: Obsługa blokady przed rozmową}
    rule: block-before-phone
    replace:
      - "!call S F1a 44101"
      - |-
        !readback S
        S Wbl
    with:
      - |-
        S Wbl
        !call S F1a 44101
      - "!readback S"
