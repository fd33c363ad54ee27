format: 1
title: {en: The train register, pl: Dziennik ruchu}
brief:
  en: >
    If the equipment fails, only the train register says whether a line is free. It has a page for each line and a row
    for each train. So far it was kept for you; now keep it yourself for train 44109, which comes from Lipnik and ends
    its run here.
  pl: >
    Gdy zawiodą urządzenia, tylko dziennik ruchu mówi, czy szlak jest wolny. Każdy szlak ma w nim stronę, a każdy
    pociąg wiersz. Dotąd prowadzono go za ciebie; teraz zrób to samodzielnie dla pociągu 44109, który jedzie z Lipnika
    i kończy tu bieg.
station: olszyny
books: manual
start: 06:00
trains:
  - {number: 44109, from: L, track: 1, arrival: 06:07, length: 80}
minutes: 45
events:
  - {when: entry register track, after: 5, do: "!hear controller Pociąg 44109 proszę przyjąć na tor 2"}
goals:
  - text:
      en: Take train 44109 in on the track that the controller names
      pl: Przyjmij pociąg 44109 na tor wskazany przez dyspozytora
    when: [train 44109 on it2, train 44109 confirmed]
  - text: {en: Correct an entry by striking it through, pl: Popraw zapis przez skreślenie}
    when: struck register
  - text: {en: Leave the register complete, pl: Zostaw kompletny zapis w dzienniku}
    when: [train 44109 confirmed, owed none, not finding register]
lesson:
  - say:
      en: When Lipnik asks for the line, answer `F4a 44109` on the telephone. Note the time on the clock.
      pl: Gdy Lipnik zażąda pozwolenia, odpowiedz przez telefon `F4a 44109`. Zapamiętaj godzinę z zegara.
    point: telephone
    until: said F4a 44109
  - say:
      en: >
        Write it down at once. Open the books from the Office menu (Ctrl+B), and find the register's page for line L.
        In a new row enter 44109 as an odd train, station track 1, and the time of your permission under "Way clear".
      pl: >
        Od razu to zapisz. Otwórz książki z menu Biuro (Ctrl+B) i znajdź w dzienniku ruchu stronę szlaku L. W nowym
        wierszu wpisz 44109 jako pociąg nieparzysty, tor stacyjny 1 i godzinę pozwolenia w rubryce „Droga wolna”.
    point: books
    until: [entry register track, entry register permission]
  - say:
      en: >
        The controller is calling: the train is to go on track 2 instead. Nothing in a register is ever erased,
        because it is evidence after an accident. Strike the 1 through, so that it stays legible, and write 2 in that
        cell.
      pl: >
        Dzwoni dyspozytor: pociąg ma jednak wjechać na tor 2. W dzienniku niczego się nie wymazuje, bo po wypadku jest
        dowodem. Skreśl 1 tak, by pozostało czytelne, i wpisz w tej rubryce 2.
    point: books
    until: struck register
  - say:
      en: When arrow L flashes, type `L Pzk`, then `A E Pociąg`.
      pl: Gdy strzałka L zacznie migać, wpisz `L Pzk`, a potem `A E Pociąg`.
    point: [L, A]
    until: line L in and signal A clear or train 44109 passed A
  - say:
      en: When the train is in, type `L Ko` and note the time.
      pl: Gdy pociąg wjedzie, wpisz `L Ko` i zapamiętaj godzinę.
    point: L
    until: train 44109 confirmed
  - say:
      en: >
        Enter that time under "Arrived" in the same row; it may be two minutes out at most. A row with a permission
        and no arrival means that the line is still taken. For a train that leaves, you fill in "Departed" on the page
        of its line.
      pl: >
        Wpisz tę godzinę w tym samym wierszu, w rubryce „Poc. przyjechał”; może się różnić najwyżej o dwie minuty.
        Wiersz z pozwoleniem, a bez przyjazdu oznacza, że szlak jest nadal zajęty. Dla pociągu odjeżdżającego wypełnia
        się rubrykę „Poc. odjechał” na stronie jego szlaku.
    point: books
    until: [train 44109 on it2, owed none]
answer: |
  !await heard F1a 44109 300
  !call L F4a 44109
  !entry register L train=44109 track=1 permission=now
  !wait 10
  !strike register L 2 track
  !entry register L train=44109 track=2
  !await line L asked 300
  L Pzk
  A E Pociąg
  !await train 44109 arrived 400
  L Ko
  !entry register L train=44109 arrived=now
errors:
  - what: {en: Leaving out the time of arrival, pl: Brak godziny przyjazdu}
    rule: register
    replace: "!entry register L train=44109 arrived=now"
