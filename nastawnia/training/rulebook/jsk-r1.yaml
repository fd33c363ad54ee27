# The procedures of Instrukcja JSK-R1 (Jastrzębska Spółka Kolejowa, in force from 1 October 2025), with WKD A-5 for
# the equipment. R1-29.4 is §29 paragraph 4; a letter stands for a paragraph whose number is uncertain.
# A formula with a clause has its wording from there. The wording of all others is ours.
format: 1
name: JSK-R1
title:
  pl: Procedury według instrukcji JSK-R1, a obsługa urządzeń według WKD A-5. Na innych kolejach mogą być inne.
  en: The procedures are those of rulebook JSK-R1, and the equipment is handled by WKD A-5. Other railways may differ.
# Words that change nothing. The kind of a train may be named (R1-28.8).
fillers:
  [numer, nr, godzinie, godziny, godz, minut, min, roboczy, roboczego, ratunkowy, ratunkowego, specjalny, specjalnego,
   gospodarczy, gospodarczego, towarowy, towarowego, osobowy, osobowego, pospieszny, pospiesznego]
# A notice in free words must have a word that begins with one of these.
subjects:
  [zamk, otwar, ruch, manewr, robot, alarm, zbieg, szyn, sie, napie, sygna, wstrzym, wypad, wykole, uster, uszkod, opozn,
   przejazd, ostrze, postoj, pozar, przesyl, clos, open, working, shunt, works, runaway, rail, wire, signal, accident, fault,
   fail, late, delay, crossing]
read_back: Powtarzam
radio_endings: [Odbiór, Bez odbioru]

points: {unsafe: 100, sequence: 15, record: 10, wording: 5, none: 0}

# Seconds. The rules say "promptly" or "at once" of the first four, so those figures are ours.
times: {answer: 240, report: 360, notify: 600, record: 600, request_ahead: 300, keepers_valid: 600, overdue: 300, headway: 600}

formulae:
  F1a: {means: request, to: neighbour, clause: R1-29.5, read_back: no, text: "Czy droga dla pociągu {train} {words} jest wolna", en: "Is the way clear for a train?"}
  F1b: {means: request, to: neighbour, clause: R1-29.8, read_back: no, text: "Czy droga dla {count} pociągów {trains} {words} jest wolna", en: "Is the way clear for several trains?"}
  F2a: {means: [arrived, request], to: neighbour, clause: R1-29.6, text: "Pociąg {arrived} przyjechał o {time}, czy droga dla pociągu {train} {words} jest wolna", en: "A train has arrived; is the way clear for another?"}
  F2b: {means: [arrived, request], to: neighbour, clause: R1-29.6, text: "Pociąg {arrived} przyjechał o {time}, czy droga dla {count} pociągów {trains} {words} jest wolna", en: "A train has arrived; is the way clear for several?"}
  F3a: {means: request, to: neighbour, clause: R1-29.7, text: "Pociąg {arrived} przejechał przez {post} o {time}, czy droga dla pociągu {train} {words} jest wolna", en: "A train has passed the block post; is the way clear for the next?"}
  F3b: {means: request, to: neighbour, clause: R1-29.7, text: "Pociąg {arrived} przejechał przez {post} o {time}, czy droga dla {count} pociągów {trains} {words} jest wolna", en: "A train has passed the block post; is the way clear for several?"}
  F4a: {means: grant, to: neighbour, clause: R1-29.9, text: "Dla pociągu {train} {words} droga jest wolna", en: "The way is clear for the train"}
  F4b: {means: grant, to: neighbour, clause: R1-29.9, text: "Dla {count} pociągów {trains} {words} droga jest wolna", en: "The way is clear for the trains"}
  F5a: {means: refuse, to: neighbour, clause: R1-29.10, text: "Stój pociąg {train} {words}[, {reason}]", en: "Stop the train: it is not accepted, for this reason"}
  F5b: {means: refuse, to: neighbour, clause: R1-29.10, text: "Stój {count} (pociągi|pociągów) {trains}[, {reason}]", en: "Stop the trains: they are not accepted"}
  F6a: {means: grant-later, to: neighbour, clause: R1-29.10, text: "Teraz dla pociągu {train} {words} droga jest wolna", en: "Now the way is clear for the train that was refused"}
  F6b: {means: grant-later, to: neighbour, clause: R1-29.10, text: "Teraz dla {count} pociągów {trains} {words} droga jest wolna", en: "Now the way is clear for the trains that were refused"}
  F7a: {means: recall, to: neighbour, clause: R1-29.15, read_back: no, text: "Zatrzymać pociąg {train} {words}", en: "Hold the train: its permission is recalled"}
  F7b: {means: recall, to: neighbour, clause: R1-29.15, read_back: no, text: "Zatrzymać {count} (pociągi|pociągów) {trains}", en: "Hold the trains: their permission is recalled"}
  F8a: {means: held, to: neighbour, clause: R1-29.15, text: "Pociąg {train} {words} jest zatrzymany", en: "The train is held, and its permission is void"}
  F8b: {means: held, to: neighbour, clause: R1-29.15, text: "{count} (pociągi|pociągów) {trains} są zatrzymane", en: "The trains are held"}
  F9: {means: hold, to: neighbour, clause: R1-29.18, text: "Nie wyprawiać pociągów od {time} aż do odwołania", en: "Send no trains until further notice"}
  F10: {means: end-hold, to: [neighbour, keepers], clause: R1-29.18, text: "Wstrzymanie wyprawienia pociągów odwołuję o {time}", en: "Trains may be sent again"}
  F11: {means: hold-train, to: neighbour, clause: R1-29.18, text: "Nie wyprawiać pociągu {train} do czasu przejazdu pociągu {after}", en: "Do not send this train until that one has passed"}
  F12: {means: hold-all, to: neighbour, clause: R1-29.18, text: "Nie wyprawiać żadnego pociągu do czasu przejazdu pociągu {after}", en: "Send no train until that one has passed"}
  F13: {means: departed, to: neighbour, clause: R1-30.2, text: "Pociąg {train} {words} odjechał [o {time}]", en: "The train has left"}
  F13b: {means: will-depart, to: [neighbour, keepers], clause: R1-30.3, text: "Pociąg {train} {words} odjedzie o {time}", en: "The train will leave"}
  F14: {means: arrived, to: neighbour, clause: R1-31.3, text: "Pociąg {train} {words} przyjechał o {time}", en: "The train has arrived"}
  F15: {means: arrived, to: neighbour, clause: R1-31.4, text: "Pociąg {train} {words} przejechał o {time}", en: "The train has passed through"}
  F16: {means: announce, to: neighbour, clause: R1-32.18, text: "O {time} wprowadzam telefoniczne zapowiadanie pociągów po torze (numer {track}|szlakowym) od {from} do {to} [dla kierunku {name}] z powodu {reason}", en: "Telephone announcement begins"}
  F16r: {means: announce-by-radio, to: neighbour, clause: R1-36.a, text: "O {time} wprowadzam radiotelefoniczne zapowiadanie pociągów po torze (numer {track}|szlakowym) od {from} do {to} [dla kierunku {name}] z powodu {reason}", en: "Announcement by radio begins"}
  F17: {means: end-announcing, to: neighbour, clause: R1-32.26, text: "O {time} odwołuję telefoniczne zapowiadanie pociągów po torze (numer {track}|szlakowym) od {from} do {to} [dla kierunku {name}]", en: "Telephone announcement ends"}
  F17r: {means: end-announcing, to: neighbour, clause: R1-36.a, text: "O {time} odwołuję radiotelefoniczne zapowiadanie pociągów po torze (numer {track}|szlakowym) od {from} do {to} [dla kierunku {name}]", en: "Announcement by radio ends"}
  F18: {means: shunt-request, to: neighbour, clause: R1-15.4, read_back: no, text: "Czy droga dla manewrów (ze|z) {post} na tor szlakowy [numer {track}] na minut {minutes} jest wolna", en: "May shunting go out onto the line?"}
  F19: {means: shunt-grant, to: neighbour, clause: R1-15.4, text: "Dla manewrów (ze|z) {post} na tor szlakowy [numer {track}] na minut {minutes} droga jest wolna", en: "Shunting may go out onto the line"}
  F20: {means: shunt-end, to: neighbour, clause: R1-15.4, text: "Manewry (ze|z) {post} na tor szlakowy [numer {track}] są ukończone i tor ten jest wolny", en: "The shunting is over, and the line is clear"}
  F21: {means: close, to: [neighbour, keepers], clause: R1-56.4, text: "Tor (numer {track}|szlakowy) od {from} do {to} (od {time} [po przejeździe pociągu {after}] zamknięty|po przejeździe pociągu {after} zamknięty|zamknięty od {time}) (z powodu|celem) {reason}", en: "The track is closed"}
  F22: {means: open, to: [neighbour, keepers], clause: R1-56.8, text: "Tor (numer {track}|szlakowy) od {from} do {to} otwarty o {time}", en: "The track is open"}
  F23: {means: single-line, to: [neighbour, keepers], clause: R1-57.2, text: "Od {from} do {to} wprowadzam ruch jednotorowy dwukierunkowy po torze numer {track}[, po którym ostatni pociąg {arrived} odjechał o {time}]", en: "Single-line working begins on this track"}
  F24: {means: ask-single-line, to: neighbour, clause: R1-57.3, read_back: no, text: "Wprowadzić ruch jednotorowy dwukierunkowy od {from} do {to} [po torze nr {track}]", en: "Please begin single-line working"}
  F25: {means: end-single-line, to: [neighbour, keepers], clause: R1-57.17, text: "Przywracam ruch dwutorowy od {from} do {to} o {time}", en: "Double-line working is restored"}
  F26: {means: two-way, to: [neighbour, keepers], clause: R1-60.2, text: "Przy czynnych obu torach wprowadzam od {from} do {to} ruch dwukierunkowy po torze nr {track}[, po którym ostatni pociąg {arrived} odjechał o {time}]", en: "With both tracks open, this one is worked both ways"}
  F27: {means: end-two-way, to: [neighbour, keepers], clause: R1-60.9, text: "Przywracam ruch jednokierunkowy po torze numer {track} od {from} do {to} o {time}", en: "One-way working is restored"}
  F28: {means: post-open, to: neighbour, clause: R1-61.57, text: "{post} (otwarta|otwarty) o {time}", en: "The post is open"}
  F29: {means: post-closed, to: neighbour, clause: R1-61.57, text: "{post} (zamknięta|zamknięty) o {time}", en: "The post is closed"}
  F30: {means: no-tail, to: [neighbour, keepers], clause: R1-81.4, text: "Zatrzymać pociągi, pociąg {train} (przyjechał|przejechał) bez sygnału (końcowego|końca pociągu)", en: "Stop the trains: one has arrived with no tail signal"}
  F31: {means: no-electric, to: neighbour, clause: R1-82.2, text: "Tor (numer {track}|szlakowy) od {from} do {to} od {time} nieprzejezdny dla pociągów z trakcją elektryczną", en: "The track is barred to electric trains"}
  F32: {means: electric, to: neighbour, clause: R1-82.3, text: "Po torze (numer {track}|szlakowym) od {from} do {to} od {time} przywracam ruch trakcją elektryczną", en: "Electric trains may run again"}

  wait: {means: wait, to: [neighbour, driver], clause: R1-28.9, read_back: no, text: "(Czekać|Proszę czekać)[, {reason}]", en: "Wait"}
  ask-departed: {means: ask-departed, to: neighbour, text: "Czy pociąg {train} odjechał", en: "Has the train left?"}
  ask-arrived: {means: ask-arrived, to: neighbour, text: "Czy pociąg {train} (przyjechał|przybył|dojechał)", en: "Has the train arrived?"}
  ask-clear: {means: ask-clear, to: neighbour, text: "Czy tor (numer {track}|szlakowy) jest wolny", en: "Is the line really clear?"}
  ask-two-way: {means: ask-two-way, to: neighbour, text: "Proszę wprowadzić ruch dwukierunkowy po torze nr {track}", en: "Please work your track both ways"}
  warning: {means: warning, to: neighbour, read_back: yes, text: "Ostrzeżenie: {element}, prędkość {speed} km/h [z powodu {reason}]", en: "A speed limit: warn the trains"}
  signal-void: {means: signal-void, to: [neighbour, driver], clause: R1-51.9, text: "[Na (stacji|posterunku) {name}] semafor [wjazdowy] {element} uszkodzony, sygnał zezwalający nieważny[, zatrzymać przed nim pociąg]", en: "The signal has failed, and its proceed aspect is void"}
  crossing-failed: {means: crossing-failed, to: neighbour, read_back: yes, text: "(Przejazd {element} [jest] uszkodzony|Usterka przejazdu {element})", en: "The level crossing has failed"}
  identify: {means: identify, to: neighbour, text: "Sprawdzam tożsamość: {digits}", en: "Identity check: two adjacent digits of the table's first row"}
  ask-keepers: {means: ask-keepers, to: neighbour, text: "Proszę wywołać dróżników", en: "Please try to reach the keepers"}
  roll-call: {means: roll-call, to: keepers, text: "(Sprawdzam|Sprawdzenie|Kontrola) (obecność|obecności|łączność|łączności) [{text}]", en: "Roll call"}
  cancel-train: {means: cancel-train, to: keepers, text: "(Pociąg {train} [{text}] odwołany|Odwołuję pociąg {train} [{text}]|Pociąg {train} nie odjedzie [{text}])", en: "The train is not leaving after all"}
  on-sz: {means: on-substitute, to: driver, text: "((Jazda|Wjazd|Wyjazd|Przejazd) na sygnał zastępczy [(po torze|na tor|z toru) {track}] [z powodu {reason}]|[{text}] (sygnał zastępczy|sygnale zastępczym|Sz) [{reason}])", en: "You will get Sz: the track and the reason"}
  stop: {means: stop, to: driver, text: "(Natychmiast stój|Stój)[, {reason}]", en: "Stop at once"}
  go-on: {means: go-on, to: driver, text: "Można jechać dalej", en: "You may go on, as the signals allow"}
  start: {means: start, to: driver, clause: R1-65.2, text: "Pociąg numer {train} z toru numer {track} odjazd", en: "Start, on the order that you hold"}
  cancel-order: {means: cancel-order, to: driver, text: "Unieważniam rozkaz", en: "Your authority to pass a signal is cancelled"}
  ask-complete: {means: ask-complete, to: [driver, signalman, neighbour], text: "Sprawdzić, czy pociąg {train} jest w całości", en: "Check that the train is complete"}
  ask-position: {means: ask-position, to: driver, text: "Proszę podać położenie", en: "Where are you?"}
  alarm: {means: alarm, to: [all, keepers], text: "Alarm[, {reason}]", en: "Alarm: every train stops"}
  end-alarm: {means: end-alarm, to: all, text: "Odwołuję alarm", en: "The alarm is over"}
  check: {means: check, to: signalman, text: "(Sprawdzić|Proszę sprawdzić) [na gruncie] {element}", en: "Go and look at this track or point"}
  put-board: {means: put-board, to: signalman, text: "Osłonić tarczą D1 semafor {element}", en: "Cover the signal with a stop board"}
  take-board: {means: take-board, to: signalman, text: "Zdjąć tarczę D1 przy semaforze {element}", en: "Take the stop board away"}
  route-notice: {means: route-notice, to: signalman, clause: R1-43.6, text: "Pociąg {train} (z {from} na tor|do {to} z toru) {track}", en: "A train's origin or destination, and its track"}
  prepare: {means: prepare, to: signalman, clause: R1-43.7, text: "Przygotować (wjazd pociągu {train} z {from} na tor|wyjazd pociągu {train} do {to} z toru) {track}", en: "Prepare the way for an entry or an exit"}
  rescue: {means: rescue, to: controller, text: "Proszę o pomoc dla pociągu {train}", en: "Send help to a train that is lost, broken down or wrecked"}
  isolate: {means: isolate, to: controller, text: "(Proszę wyłączyć napięcie w sieci trakcyjnej: {element}|[{text}] (wyłączyć|wyłączenie|wyłącz) (napięcie|napięcia) [{element}])", en: "Have the overhead wire isolated"}
  # These take any words, so they come last.
  next-train: {means: will-depart, to: keepers, text: "[{name}] pociąg {train} [{text}] (odjedzie|odjeżdża|odjazd) [{to}] o {time}", en: "The train will leave"}
  fault: {means: report-fault, to: technician, text: "(Zgłaszam usterkę: {element}|{element})", en: "Report a fault of this element"}
  call-out: {means: call-out, to: maintenance, text: "(Proszę sprawdzić i naprawić tor: {element}|{element})", en: "Inspect and mend this track"}
  notice: {means: notice, to: [controller, keepers], text: "(Zawiadamiam: {text}|{text})", en: "Tell them something"}

  understood: {means: understood, text: "[{name}: ]Przyjąłem", en: "Understood"}
  no-answer: {means: no-answer, text: "{name} nie zgłasza się", en: "No answer"}
  not-arrived: {means: not-arrived, text: "Pociąg {train} nie przyjechał", en: "The train has not arrived"}
  is-clear: {means: is-clear, text: "Tor {element} jest wolny", en: "The track is clear"}
  is-occupied: {means: is-occupied, text: "Tor {element} jest zajęty", en: "The track is occupied"}
  end-warning: {means: end-warning, text: "Ostrzeżenie odwołane: {element}", en: "The speed limit is lifted"}
  identity: {means: identity, text: "Odpowiadam: {digits}", en: "The two digits below yours"}
  is-complete: {means: is-complete, text: "Pociąg {train} jest w całości", en: "The train is complete"}
  position: {means: position, text: "Pociąg {train} jest na odcinku {element}", en: "The train is on this section"}
  stands-at: {means: stands-at, text: "Pociąg {train} stoi przed semaforem {element}, proszę o dalsze polecenia", en: "The train is held at the signal"}
  broken-down: {means: broken-down, text: "Pociąg {train} uszkodzony na odcinku {element}, proszę o pomoc", en: "The train has broken down, and needs help"}
  ready: {means: ready, text: "Pociąg {train} gotowy do dalszej jazdy", en: "The train can go on"}
  point-checked: {means: point-checked, text: "Zwrotnica {element} jest wolna, iglice całe, położenie {name}", en: "The point is clear and undamaged, and lies so"}
  done: {means: done, text: "Wykonane: {text}", en: "Done"}
  prepared: {means: prepared, clause: R1-45.6, text: "(Wjazd pociągu {train} z {from} na tor|Wyjazd pociągu {train} do {to} z toru) {track} przygotowany", en: "The way is prepared"}
  tail-missing: {means: tail-missing, text: "Pociąg {train} wjechał bez sygnału końcowego", en: "The train has come in with no tail signal"}
  repaired: {means: repaired, text: "Usterka usunięta, urządzenia sprawne: {element}", en: "The fault is mended"}
  obstruction: {means: obstruction, text: "Pęknięta szyna: {element}", en: "A rail is broken"}
  wire-down: {means: wire-down, text: "Zerwana sieć trakcyjna: {element}", en: "The overhead wire is down"}
  ask-closure: {means: ask-closure, text: "Proszę zamknąć tor {element} celem robót", en: "Please close the track for works"}
  works-done: {means: works-done, clause: R1-56.7, text: "Roboty na torze {element} zostały ukończone o {time}. Tor ten jest zdatny i nie ma przeszkód do ruchu pociągów[, prędkość {speed} km/h]", en: "The works are over, and the track is fit"}
  wire-mended: {means: wire-mended, text: "Sieć trakcyjna naprawiona: {element}", en: "The overhead wire is mended"}
  runaway: {means: runaway, text: "Alarm! Zbiegły wagony w waszym kierunku po torze {element}", en: "Wagons have run away towards you"}
  isolated: {means: isolated, text: "Napięcie wyłączone: {element}", en: "The wire is isolated"}

additions:
  dangerous: {means: dangerous, text: "z towarami niebezpiecznymi", en: "with dangerous goods"}
  high-risk: {means: dangerous, text: "(z towarami wysokiego ryzyka [TWR]|z TWR)", en: "with high-risk goods"}
  oversize: {text: "z przekroczoną skrajnią", en: "out of gauge"}
  heavy: {text: "z przesyłką (wyjątkowo ciężką|nadzwyczajną)", en: "with an exceptional load"}
  closed-track: {means: closed-track, text: "po zamkniętym torze [numer {track}]", en: "on the closed track"}
  track: {means: track, text: "po torze (numer {track}|lewym [numer {track}]|prawym [numer {track}])", en: "on this track"}
  stop: {text: "z postojem na kilometrze {km} minut {minutes}", en: "stopping on the line"}
  return: {means: returns, text: "do kilometra {km} [z postojem minut {minutes}] i z powrotem", en: "out to a kilometre, and back"}
  from-km: {text: "z kilometra {km} do {to}", en: "from a kilometre"}
  siding: {means: siding, text: "na bocznicę [{name}] i z powrotem", en: "to the siding, and back"}
  serves: {means: siding, text: "z obsługą bocznicy [{name}]", en: "serving the siding"}
  key: {means: key, text: "z (kluczem|kluczami) od bocznicy [{name}]", en: "with the siding's key"}
  banker: {text: "z popychaczem (sprzęgniętym|niesprzęgniętym|do kilometra {km})", en: "with a banker"}

fields:
  at: {pl: "Na posterunku lub szlaku (szlak, odcinek, przejazd)", en: "At (a line, section or crossing)"}
  km: {pl: "Od, do kilometra", en: "From and to kilometre"}
  speed: {pl: "Prędkość najwyżej, km/h", en: "At most, km/h"}
  reason: {pl: Z powodu, en: Because of}
  exit: {pl: "Semafor wyjazdowy lub drogowskazowy", en: "Exit or route signal"}
  entry: {pl: "Semafor wjazdowy, drogowskazowy lub odstępowy", en: "Entry, route or block signal"}
  after: {pl: "Dopiero po sygnale „Nakaz jazdy”", en: "Only after the signal to start"}
  void: {pl: Szlak, en: Line}
  last: {pl: "Szlak wolny, ostatni pociąg", en: "The line is clear; last train"}
  closed: {pl: Tor zamknięty, en: Closed track}
  left: {pl: Po torze lewym, en: On the left track}
  shunt: {pl: Manewry na szlak, en: Shunt out onto line}
  return: {pl: Powrót do godziny, en: Be back by}
  other: {pl: Inne, en: Other}

forms:
  O:
    title: {pl: Rozkaz pisemny „O”, en: "Written order O: caution"}
    clause: R1-62.3
    boxes:
      - &caution {text: {pl: Zmniejszyć prędkość jazdy i zachować ostrożność, en: Reduce speed and take care}, fields: [at, km, speed, reason]}
      - &other {text: {pl: Inne, en: Other}, fields: other}
  S:
    title: {pl: Rozkaz pisemny „S”, en: "Written order S: pass at Stop"}
    clause: R1-62.4
    boxes:
      - {text: {pl: Zezwalam wyjechać obok sygnału „Stój”, en: You may leave past the signal at Stop}, fields: [exit, after]}
      - {text: {pl: Zezwalam przejechać obok sygnału „Stój”, en: You may pass the signal at Stop}, fields: entry}
      - {text: {pl: Wskazania semaforów sbl są nieważne, en: The automatic block signals are void}, fields: [void, last]}
      - {text: {pl: Inne, en: Other}, fields: [closed, shunt, return, at, km, speed, reason, other]}
  N:
    title: {pl: Rozkaz pisemny „N”, en: "Written order N: left track"}
    clause: R1-62.5
    boxes:
      - {text: {pl: "Tor zamknięty, ruch jednotorowy dwukierunkowy", en: "A track is closed, with single-line working"}, fields: closed}
      - &leave {text: {pl: Zezwalam wyjechać na tor lewy, en: You may leave onto the left track}, fields: [left, exit, after]}
      - {text: {pl: Jazda do kilometra i powrót, en: Run to a kilometre and return}, fields: [km, return]}
      - &entry-later {text: {pl: Wjazd nastąpi na sygnał zastępczy lub osobny rozkaz, en: Entry will be on Sz or a further order}}
      - {text: {pl: Zezwalam wjechać obok sygnału „Stój”, en: You may enter past the signal at Stop}, fields: entry}
      - &last {text: {pl: Inne, en: Other}, fields: [at, speed, reason, other]}
  Nrob:
    title: {pl: Rozkaz pisemny „Nrob”, en: "Written order Nrob: planned works"}
    clause: R1-62.6
    boxes:
      - {text: {pl: Odcinek robót i posterunki tymczasowe, en: The stretch of the works and its temporary posts}, fields: km}
      - {text: {pl: Posterunki niezapowiadające, en: Posts that do not announce trains}}
      - {text: {pl: Tory zamknięte i czynne, en: Closed and working tracks}, fields: closed}
      - {text: {pl: Wyjazd na tor lewy nastąpi na Sz z W24 lub na rozkaz, en: Departure onto the left track will be on Sz with W24 or on an order}}
      - *leave
      - *entry-later
      - *last

books:
  register:
    title: {pl: Dziennik ruchu, en: Train register}
    clause: R1-41.7
    columns:
      odd: {pl: Nr pociągu nieparzysty, en: Odd train}
      even: {pl: Nr pociągu parzysty, en: Even train}
      track: {pl: Tor stacyjny, en: Station track}
      permission: {pl: Droga wolna, en: Way clear}
      departed: {pl: Poc. odjechał, en: Departed}
      arrived: {pl: Poc. przyjechał, en: Arrived}
      signed4: {pl: Podpis do rub. 4, en: Signed for 4}
      signed6: {pl: Podpis do rub. 6, en: Signed for 6}
      remarks: {pl: Uwagi, en: Remarks}
      keepers: {pl: Zawiadomiono dróżników, en: Keepers told}
  routes:
    title: {pl: Książka przebiegów, en: Route book}
    clause: R1-53.7
    columns:
      train: {pl: Pociąg, en: Train}
      neighbour: {pl: "Z / do", en: "From / to"}
      track: {pl: Tor, en: Track}
      boxes: {pl: Zgłosiły nastawnie, en: Boxes reporting}
      prepared: {pl: Przygotowany, en: Prepared}
      signal: {pl: Dać sygnał zezwalający, en: Signal given}
      done: {pl: "Wjechał / wyjechał", en: "Entered / left"}
      remarks: {pl: Uwagi, en: Remarks}
  faults:
    title: {pl: Książka kontroli urządzeń srk, en: Fault book}
    clause: WKD A-5 §26
    columns:
      time: {pl: Godzina, en: Time}
      element: {pl: Urządzenie, en: Element}
      fault: {pl: Usterka lub przyczyna, en: Fault or cause}
      counter: {pl: Stan licznika, en: Counter}
      notified: {pl: Zawiadomiono automatyka, en: Technician told}
      repaired: {pl: Usunięto, en: Mended}
  warnings:
    title: {pl: Książka ostrzeżeń doraźnych, en: Warnings book}
    clause: R1-64.c
    columns:
      number: {pl: L.p., en: No.}
      from: {pl: Ważne od, en: From}
      until: {pl: Ważne do, en: Until}
      place: {pl: Miejsce, en: Place}
      speed: {pl: Prędkość, en: Speed}
      other: {pl: Inne ostrzeżenie, en: Other warning}
      reason: {pl: Przyczyna, en: Reason}
      basis: {pl: Podstawa, en: Basis}
      revoked: {pl: Odwołano, en: Revoked}

plates:
  occupied: {pl: "Tor zajęty", en: Track occupied}
  closed: {pl: "Tor zamknięty", en: Track closed}
  no-electric: {pl: "Trakcja elektryczna zabroniona", en: No electric trains}
  vehicle: {pl: "Pojazd pomocniczy", en: Auxiliary vehicle}
  announcing: {pl: "Telefoniczne zapowiadanie", en: Telephone announcement}
  routes-by-phone: {pl: "Telefoniczne polecanie i zgłaszanie", en: Routes by telephone}
  works: {pl: "O odjazdach zawiadomić kierownika robót", en: Tell the works manager of departures}
  technician: {pl: "Uwaga! Konserwator na rozjazdach", en: Technician on the points}
  single-line: {pl: "Ruch jednotorowy dwukierunkowy", en: Single-line working}

rules:
  accident:
    clause: R1-73.2
    grade: unsafe
    what: {en: "There was an accident.", pl: "Doszło do wypadku."}
    should: {en: "Give no authority until its whole way is proved safe.", pl: "Nie dawaj zezwolenia, dopóki cała droga nie jest sprawdzona."}
  unsigned:
    clause: R1-9.7
    grade: sequence
    what: {en: "You acted before taking duty.", pl: "Czynności wykonano przed objęciem dyżuru."}
    should: {en: "Review the situation and sign first: control passes with the signature.", pl: "Najpierw zapoznaj się z sytuacją i złóż podpis: dopiero wtedy obejmujesz dyżur."}
  wrong-way:
    clause: R1-44.a
    grade: sequence
    what: {en: "Train {train} was sent onto line {place}, which is not its way.", pl: "Pociąg {train} wyprawiono na szlak {place}, który nie leży na jego trasie."}
    should: {en: "Check the timetable before you set the exit.", pl: "Przed nastawieniem wyjazdu sprawdź rozkład jazdy."}
  malformed:
    clause: R1-28.7
    grade: wording
    what: {en: "A message was not accepted.", pl: "Zgłoszenie nie zostało przyjęte."}
    should: {en: "Use the formula word for word, with the right train, track and posts.", pl: "Używaj wzoru dosłownie, z właściwym pociągiem, torem i posterunkami."}
  no-read-back:
    clause: R1-28.9
    grade: wording
    what: {en: "A message from {place} was not read back.", pl: "Nie powtórzono zgłoszenia od: {place}."}
    should: {en: "Read back everything except a request.", pl: "Powtarzaj każde zgłoszenie poza żądaniem."}
  wrong-read-back:
    clause: R1-28.9
    grade: wording
    what: {en: "A message from {place} was read back wrongly.", pl: "Błędnie powtórzono zgłoszenie od: {place}."}
    should: {en: "Read it back with the same numbers and times.", pl: "Powtarzaj z tymi samymi numerami i godzinami."}
  wrong-time:
    clause: R1-41.a
    grade: wording
    what: {en: "The time given for train {train} was wrong.", pl: "Podano błędną godzinę dla pociągu {train}."}
    should: {en: "Give the time at which the train really left or arrived.", pl: "Podawaj rzeczywistą godzinę odjazdu lub przyjazdu."}
  no-reason:
    clause: R1-29.10
    grade: wording
    what: {en: "Train {train} was refused with no reason.", pl: "Odmówiono przyjęcia pociągu {train} bez podania przyczyny."}
    should: {en: "Add the reason to formula 5.", pl: "Do wzoru 5 dodaj przyczynę."}
  no-radio-ending:
    clause: R1-36.a
    grade: wording
    what: {en: "A radio message to {place} had no closing word.", pl: "Zgłoszenie radiowe do: {place} nie miało zakończenia."}
    should: {en: "End with \"Odbiór\" or \"Bez odbioru\".", pl: "Kończ słowem „Odbiór” albo „Bez odbioru”."}
  no-identity:
    clause: R1-36.a
    grade: sequence
    what: {en: "You used the radio to {place} with no identity check.", pl: "Użyto radiotelefonu do: {place} bez sprawdzenia tożsamości."}
    should: {en: "First give two adjacent digits from the first row of the identity table.", pl: "Najpierw podaj dwie sąsiednie cyfry z pierwszego wiersza tablicy tożsamości."}
  no-radio-announcing:
    clause: R1-36.a
    grade: sequence
    what: {en: "A train was announced by radio on line {place} before that was introduced.", pl: "Pociąg zapowiedziano radiem na szlaku {place} przed wprowadzeniem takiego zapowiadania."}
    should: {en: "Send formula 16 with \"radiotelefoniczne\" first.", pl: "Najpierw nadaj wzór 16 ze słowem „radiotelefoniczne”."}
  dangerous-unnamed:
    clause: R1-27.14
    grade: wording
    what: {en: "The dangerous goods of train {train} were not named.", pl: "Nie podano, że pociąg {train} wiezie towary niebezpieczne."}
    should: {en: "Add \"z towarami niebezpiecznymi\" after its number.", pl: "Po numerze dodaj „z towarami niebezpiecznymi”."}
  closed-track-unnamed:
    clause: R1-58.2
    grade: wording
    what: {en: "A message about train {train} did not name the closed track.", pl: "Zgłoszenie o pociągu {train} nie wymieniało toru zamkniętego."}
    should: {en: "Add \"po zamkniętym torze\" to every message about it.", pl: "Do każdego zgłoszenia o nim dodaj „po zamkniętym torze”."}
  return-unnamed:
    clause: R1-29.11
    grade: wording
    what: {en: "The request for train {train} did not say that it comes back.", pl: "W żądaniu dla pociągu {train} nie podano, że wróci."}
    should: {en: "Add \"do kilometra … i z powrotem\".", pl: "Dodaj „do kilometra … i z powrotem”."}
  siding-unnamed:
    clause: R1-38.6
    grade: wording
    what: {en: "A message about train {train} did not name the siding or its key.", pl: "Zgłoszenie o pociągu {train} nie wymieniało bocznicy lub klucza."}
    should: {en: "Name the siding in the request, and its key at departure and arrival.", pl: "W żądaniu wymień bocznicę, a przy odjeździe i przyjeździe klucz."}
  request-early:
    clause: R1-29.4
    grade: sequence
    what: {en: "The line was asked for too long before train {train} was to leave.", pl: "O pozwolenie dla pociągu {train} poproszono za wcześnie."}
    should: {en: "Ask no more than 5 minutes before the departure.", pl: "Pytaj najwyżej 5 minut przed odjazdem."}
  request-unready:
    clause: R1-29.3
    grade: sequence
    what: {en: "Line {place} was asked for while it was not free.", pl: "Zażądano pozwolenia na szlak {place}, gdy nie był wolny."}
    should: {en: "Ask only once the last train is confirmed and nothing else bars the line.", pl: "Pytaj dopiero po potwierdzeniu przyjazdu ostatniego pociągu i gdy nie ma innych przeszkód."}
  request-unanswered:
    clause: R1-29.9
    grade: sequence
    what: {en: "The request for train {train} was left unanswered.", pl: "Żądanie pozwolenia dla pociągu {train} pozostało bez odpowiedzi."}
    should: {en: "Answer with formula 4 or 5, or say \"Czekać\".", pl: "Odpowiedz wzorem 4 lub 5 albo powiedz „Czekać”."}
  grant-formula:
    clause: R1-29.10
    grade: wording
    what: {en: "Train {train} was accepted with the wrong formula.", pl: "Pozwolenie dla pociągu {train} dano niewłaściwym wzorem."}
    should: {en: "Use formula 6 after a refusal, and formula 4 otherwise.", pl: "Po odmowie użyj wzoru 6, a w innych razach wzoru 4."}
  grant-unsafe:
    clause: R1-27.1
    grade: unsafe
    what: {en: "Line {place} was given away while it was not free.", pl: "Dano pozwolenie na szlak {place}, gdy nie był wolny."}
    should: {en: "Give a line only when it is clear, fit, and promised to no other movement.", pl: "Dawaj pozwolenie tylko na szlak wolny, zdatny i nieobiecany innej jeździe."}
  recall-unanswered:
    clause: R1-29.15
    grade: sequence
    what: {en: "The recall of train {train} was not answered.", pl: "Nie odpowiedziano na żądanie zatrzymania pociągu {train}."}
    should: {en: "Hold the train, and report that with formula 8.", pl: "Zatrzymaj pociąg i zgłoś to wzorem 8."}
  held-falsely:
    clause: R1-29.15
    grade: unsafe
    what: {en: "Train {train} was reported held while it could still leave.", pl: "Zgłoszono zatrzymanie pociągu {train}, choć mógł jeszcze wyjechać."}
    should: {en: "Put its signal back or cancel its order first.", pl: "Najpierw ustaw „Stój” na semaforze albo unieważnij rozkaz."}
  departure-unreported:
    clause: R1-30.3
    grade: sequence
    what: {en: "The departure of train {train} was not reported.", pl: "Nie oznajmiono odjazdu pociągu {train}."}
    should: {en: "Send formula 13 straight after it leaves.", pl: "Nadaj wzór 13 zaraz po odjeździe."}
  departure-false:
    clause: R1-30.3
    grade: sequence
    what: {en: "Train {train} was reported as gone before it had left.", pl: "Oznajmiono odjazd pociągu {train}, zanim odjechał."}
    should: {en: "Send formula 13 once the train is moving out.", pl: "Nadaj wzór 13, gdy pociąg już wyjeżdża."}
  arrival-unconfirmed:
    clause: R1-31.6
    grade: sequence
    what: {en: "The arrival of train {train} was not confirmed.", pl: "Nie potwierdzono przyjazdu pociągu {train}."}
    should: {en: "Confirm promptly: with Ko, or with formula 14 under telephone announcement.", pl: "Potwierdzaj niezwłocznie: blokiem Ko, a przy zapowiadaniu telefonicznym wzorem 14."}
  arrival-early:
    clause: R1-31.6
    grade: unsafe
    what: {en: "An arrival from line {place} was confirmed too early.", pl: "Przyjazd ze szlaku {place} potwierdzono za wcześnie."}
    should: {en: "Wait until the whole train is past the clearing point, and Sz is out.", pl: "Poczekaj, aż cały pociąg minie sygnałowe miejsce końca pociągu, a Sz zgaśnie."}
  arrival-attempted:
    clause: R1-31.6
    grade: sequence
    what: {en: "Ko was tried for line {place} before the tail was in. The interlocking refused it.", pl: "Próbowano użyć Ko na szlaku {place} przed wjazdem końca pociągu. Urządzenia odmówiły."}
    should: {en: "Wait until the whole train is past the clearing point.", pl: "Poczekaj, aż cały pociąg minie sygnałowe miejsce końca pociągu."}
  arrival-no-tail:
    clause: R1-81.4
    grade: unsafe
    what: {en: "Line {place} was freed behind train {train}, which had no tail signal.", pl: "Zwolniono szlak {place} za pociągiem {train} bez sygnału końcowego."}
    should: {en: "Give no Ko, formula 14 or formula 10 until the train is proved complete.", pl: "Nie używaj Ko ani wzorów 14 i 10, dopóki nie sprawdzono, że pociąg jest w całości."}
  arrival-no-key:
    clause: R1-38.10
    grade: unsafe
    what: {en: "The arrival of train {train} was confirmed with the siding's key still out.", pl: "Potwierdzono przyjazd pociągu {train}, gdy klucz od bocznicy nie wrócił."}
    should: {en: "Wait until the key is back.", pl: "Poczekaj, aż klucz wróci."}
  arrival-uncovered:
    clause: R1-51.8
    grade: unsafe
    what: {en: "The arrival of train {train} was confirmed while signal {place} still showed proceed.", pl: "Potwierdzono przyjazd pociągu {train}, gdy semafor {place} nadal zezwalał na jazdę."}
    should: {en: "First have D1 put up, and tell the post in the rear.", pl: "Najpierw każ ustawić tarczę D1 i zawiadom tylny posterunek."}
  overdue-ignored:
    clause: R1-31.a
    grade: sequence
    what: {en: "Train {train} was overdue, and nobody asked about it.", pl: "Pociąg {train} nie dojechał w czasie i nikt o niego nie zapytał."}
    should: {en: "Enquire once it is 5 minutes beyond its running time.", pl: "Zapytaj o niego 5 minut po upływie czasu jazdy."}
  block-before-phone:
    clause: R1-32.a
    grade: sequence
    what: {en: "The block of line {place} was worked before the permission was given by telephone.", pl: "Blokadę szlaku {place} obsłużono przed pozwoleniem telefonicznym."}
    should: {en: "Exchange formulae 1 and 4 first, then work the block.", pl: "Najpierw wzory 1 i 4, potem blokada."}
  block-not-worked:
    clause: R1-32.9
    grade: sequence
    what: {en: "The block of line {place} was not worked behind train {train}.", pl: "Nie obsłużono blokady szlaku {place} za pociągiem {train}."}
    should: {en: "After Sz or an order give dPo; on a type C block give Po.", pl: "Po Sz lub rozkazie użyj dPo; na blokadzie typu C użyj Po."}
  block-worked:
    clause: R1-32.16
    grade: sequence
    what: {en: "The block of line {place} was worked for train {train}, which comes back.", pl: "Obsłużono blokadę szlaku {place} dla pociągu {train}, który wraca."}
    should: {en: "Leave the block alone: such a train is announced by telephone, and leaves on an order.", pl: "Nie obsługuj blokady: taki pociąg zapowiada się telefonicznie i wyprawia na rozkaz."}
  announcing-missing:
    clause: R1-32.17
    grade: sequence
    what: {en: "Telephone announcement was not introduced on line {place}.", pl: "Nie wprowadzono telefonicznego zapowiadania na szlaku {place}."}
    should: {en: "Send formula 16 when the block or a signal that depends on it has failed.", pl: "Nadaj wzór 16, gdy zawiedzie blokada albo zależny od niej semafor."}
  announcing-needless:
    clause: R1-32.9
    grade: sequence
    what: {en: "Telephone announcement was introduced on line {place} with no cause.", pl: "Bez przyczyny wprowadzono telefoniczne zapowiadanie na szlaku {place}."}
    should: {en: "Keep to a healthy block. After an exit signal has merely dropped, the train leaves on Sz.", pl: "Trzymaj się sprawnej blokady. Gdy semafor wyjazdowy tylko wrócił na „Stój”, pociąg wyjeżdża na Sz."}
  announcing-ended-early:
    clause: R1-32.26
    grade: sequence
    what: {en: "Telephone announcement on line {place} may not end yet.", pl: "Telefonicznego zapowiadania na szlaku {place} nie wolno jeszcze odwołać."}
    should: {en: "Its own post ends it once the cause has gone and the proving trains have run on the block.", pl: "Odwołuje je ten, kto wprowadził, po ustaniu przyczyny i przejeździe pociągów kontrolnych."}
  automatic-block:
    clause: R1-33.4
    grade: unsafe
    what: {en: "A train was let onto the failed automatic block of line {place} without its safeguards.", pl: "Pociąg wpuszczono na uszkodzoną blokadę samoczynną szlaku {place} bez obostrzeń."}
    should: {en: "With one section stuck, confirm the last arrival and keep 10 minutes apart. With two, or a dead block, announce by telephone and give order S box 3.", pl: "Przy jednym odstępie zajętym potwierdź ostatni przyjazd i zachowaj 10 minut. Przy dwóch lub nieczynnej blokadzie zapowiadaj telefonicznie i wydaj rozkaz „S”, działka 3."}
  no-permission:
    clause: R1-28.2
    grade: unsafe
    what: {en: "A train was let onto line {place} with no permission from the neighbour.", pl: "Pociąg wpuszczono na szlak {place} bez pozwolenia sąsiada."}
    should: {en: "Get formula 4 for that train, or the block's direction, first.", pl: "Najpierw uzyskaj wzór 4 dla tego pociągu albo pozwolenie blokowe."}
  permission-recalled:
    clause: R1-29.15
    grade: unsafe
    what: {en: "A train was let onto line {place} on a permission that had been recalled.", pl: "Pociąg wpuszczono na szlak {place} na cofnięte pozwolenie."}
    should: {en: "Hold the train, send formula 8, and ask again.", pl: "Zatrzymaj pociąg, nadaj wzór 8 i zapytaj od nowa."}
  line-not-clear:
    clause: R1-27.10
    grade: unsafe
    what: {en: "Line {place} was used before it was proved clear.", pl: "Szlaku {place} użyto, zanim stwierdzono, że jest wolny."}
    should: {en: "Wait for the last train's arrival to be confirmed, and for any shunting to end.", pl: "Poczekaj na potwierdzenie przyjazdu ostatniego pociągu i na koniec manewrów."}
  trains-held:
    clause: R1-29.18
    grade: unsafe
    what: {en: "A train was let onto line {place} while the neighbour had trains held.", pl: "Pociąg wpuszczono na szlak {place} mimo wstrzymania wyprawiania."}
    should: {en: "Wait for formula 10, or for the train that was named.", pl: "Poczekaj na wzór 10 albo na wskazany pociąg."}
  no-guards:
    clause: R1-32.21, R1-56.4, R1-81.4
    grade: sequence
    what: {en: "No guard was put on {place}.", pl: "Nie założono zamknięcia pomocniczego: {place}."}
    should: {en: "Hang a plate on it, close it with Zmk, or hold its signals with Stop.", pl: "Załóż tabliczkę, zamknij poleceniem Zmk albo zastopuj semafory."}
  shunt-unpermitted:
    clause: R1-15.4
    grade: unsafe
    what: {en: "Shunting was allowed onto line {place} without the neighbour's permission.", pl: "Zezwolono na manewry na szlak {place} bez pozwolenia sąsiada."}
    should: {en: "Exchange formulae 18 and 19 first.", pl: "Najpierw wzory 18 i 19."}
  shunt-no-return:
    clause: R1-15.4
    grade: record
    what: {en: "The order for shunting onto line {place} gave no time to be back.", pl: "Rozkaz na manewry na szlak {place} nie podawał godziny powrotu."}
    should: {en: "Write the time of return on order S.", pl: "Wpisz w rozkazie „S” godzinę powrotu."}
  shunt-late:
    clause: R1-15.4
    grade: sequence
    what: {en: "The shunting stayed on line {place} for longer than the neighbour had allowed.", pl: "Manewry pozostały na szlaku {place} dłużej, niż pozwolił sąsiad."}
    should: {en: "Ask for enough time, and bring the movement back within it.", pl: "Poproś o dość czasu i sprowadź manewr przed jego upływem."}
  shunt-not-ended:
    clause: R1-15.4
    grade: sequence
    what: {en: "The end of the shunting onto line {place} was not reported.", pl: "Nie zgłoszono końca manewrów na szlak {place}."}
    should: {en: "Send formula 20 once the movement is back.", pl: "Nadaj wzór 20 po powrocie manewru."}
  not-closed:
    clause: R1-56.1
    grade: sequence
    what: {en: "{place} was not closed in time.", pl: "Nie zamknięto w porę toru {place}."}
    should: {en: "Whoever hears first closes it at once: a line with formula 21, a station track with Zmk.", pl: "Zamyka od razu ten, kto dowiedział się pierwszy: szlak wzorem 21, tor stacyjny poleceniem Zmk."}
  closed-by-wrong-post:
    clause: R1-56.1
    grade: sequence
    what: {en: "Track {place} is the neighbour's to close for works.", pl: "Tor {place} zamyka dla robót sąsiad."}
    should: {en: "A closure by agreement is made by the post that manages the track.", pl: "Zamknięcia uzgodnionego dokonuje posterunek zarządzający torem."}
  opened-by-wrong-post:
    clause: R1-56.8
    grade: sequence
    what: {en: "Track {place} was closed by the neighbour, and is theirs to open.", pl: "Tor {place} zamknął sąsiad i tylko on go otwiera."}
    should: {en: "Only the post that closed a track sends formula 22.", pl: "Wzór 22 nadaje tylko posterunek, który zamknął tor."}
  opened-unfit:
    clause: R1-56.7
    grade: unsafe
    what: {en: "Track {place} was opened before it was reported fit and clear.", pl: "Tor {place} otwarto przed zgłoszeniem, że jest zdatny i wolny."}
    should: {en: "Wait for the works manager's report, and for every train to be back.", pl: "Poczekaj na zgłoszenie kierownika robót i na powrót wszystkich pociągów."}
  onto-closed:
    clause: R1-56.4
    grade: unsafe
    what: {en: "A train was let onto closed track {place}.", pl: "Pociąg wpuszczono na zamknięty tor {place}."}
    should: {en: "Only a train announced \"po zamkniętym torze\" may go there.", pl: "Może tam wjechać tylko pociąg zapowiedziany „po zamkniętym torze”."}
  single-line:
    clause: R1-57.2
    grade: sequence
    what: {en: "Single-line working on track {place} cannot be introduced like that.", pl: "Ruchu jednotorowego po torze {place} nie można tak wprowadzić."}
    should: {en: "Close the other track first. The open track's manager sends formula 23; the other post asks with formula 24.", pl: "Najpierw zamknij drugi tor. Wzór 23 nadaje zarządzający torem czynnym; drugi posterunek żąda wzorem 24."}
  single-line-ended-early:
    clause: R1-57.17
    grade: sequence
    what: {en: "Single-line working on track {place} may not end yet.", pl: "Ruchu jednotorowego po torze {place} nie wolno jeszcze odwołać."}
    should: {en: "The sender of formula 23 ends it, after formula 22 and the last left-track train's arrival.", pl: "Odwołuje go nadawca wzoru 23, po wzorze 22 i przyjeździe ostatniego pociągu z toru lewego."}
  left-track:
    clause: R1-60.2
    grade: sequence
    what: {en: "Left-track working on {place} was not arranged by the rules.", pl: "Jazdy po torze lewym {place} nie zorganizowano zgodnie z przepisami."}
    should: {en: "The track's manager sends formula 26 first, and formula 27 after the last such train is confirmed.", pl: "Zarządzający torem nadaje najpierw wzór 26, a po potwierdzeniu ostatniego takiego pociągu wzór 27."}
  post-closed-early:
    clause: R1-61.57
    grade: sequence
    what: {en: "The post cannot close while line {place} is in use.", pl: "Posterunku nie wolno zamknąć, gdy szlak {place} jest zajęty."}
    should: {en: "Switch out only with the adjoining lines empty.", pl: "Zamykaj posterunek tylko przy wolnych szlakach przyległych."}
  points-unlocked:
    clause: R1-48.a
    grade: unsafe
    what: {en: "Sz or an order led over {place}, which was not locked.", pl: "Sz lub rozkaz prowadził przez nieutwierdzoną zwrotnicę {place}."}
    should: {en: "Lock every point of the way first: by a route, by Stop, or by switching the point power off.", pl: "Najpierw utwierdź każdą zwrotnicę: przebiegiem, poleceniem Stop albo wyłączając napięcie nastawcze."}
  points-wrong:
    clause: R1-44.a
    grade: unsafe
    what: {en: "Sz or an order led over {place}, which did not lie for the train.", pl: "Sz lub rozkaz prowadził przez źle ułożoną zwrotnicę {place}."}
    should: {en: "Set the whole way, and check each position, before you give authority.", pl: "Przed zezwoleniem ułóż całą drogę i sprawdź każde położenie."}
  point-unsecured:
    clause: WKD A-5 §29.4
    grade: unsafe
    what: {en: "A train was let over failed point {place}, which was not secured on the spot.", pl: "Pociąg wpuszczono na uszkodzoną zwrotnicę {place} bez miejscowego zabezpieczenia."}
    should: {en: "Have an undetected or trailed point clamped until the technician has passed it.", pl: "Zwrotnicę bez kontroli lub rozprutą zabezpiecz sponą, dopóki nie sprawdzi jej automatyk."}
  flank-open:
    clause: R1-44.a
    grade: unsafe
    what: {en: "The way on Sz or an order had no flank protection from {place}.", pl: "Droga na Sz lub rozkaz nie miała ochrony bocznej: {place}."}
    should: {en: "Set the protecting points and derailers too.", pl: "Nastaw także zwrotnice ochronne i wykolejnice."}
  flank-unlocked:
    clause: R1-44.a
    grade: sequence
    what: {en: "Protecting point or derailer {place} was not locked for Sz or an order.", pl: "Zwrotnica ochronna lub wykolejnica {place} nie była utwierdzona dla Sz lub rozkazu."}
    should: {en: "Lock the flank protection as you lock the way.", pl: "Utwierdź ochronę boczną tak samo jak drogę jazdy."}
  unlocked-early:
    clause: R1-50.a
    grade: unsafe
    what: {en: "{place} was unlocked before the train on Sz or an order had passed it.", pl: "Zwrotnicę {place} zwolniono, zanim minął ją pociąg jadący na Sz lub rozkaz."}
    should: {en: "Keep the points locked until the tail is past them.", pl: "Trzymaj zwrotnice utwierdzone, aż minie je koniec pociągu."}
  path-conflict:
    clause: R1-43.10
    grade: unsafe
    what: {en: "Sz or an order led across another movement at {place}.", pl: "Sz lub rozkaz kolidował z inną jazdą: {place}."}
    should: {en: "End the other movement, and release its route, first.", pl: "Najpierw zakończ tamtą jazdę i zwolnij jej przebieg."}
  path-occupied:
    clause: R1-42.7
    grade: unsafe
    what: {en: "Sz or an order led onto occupied track {place}.", pl: "Sz lub rozkaz prowadził na zajęty tor {place}."}
    should: {en: "Stop the train outside, and give it order O for 20 km/h on that track, before you admit it.", pl: "Zatrzymaj pociąg przed semaforem i wydaj rozkaz „O” na 20 km/h na tym torze, zanim go wpuścisz."}
  path-unchecked:
    clause: R1-45.6
    grade: unsafe
    what: {en: "{place} showed no clear detection, and nobody had checked it.", pl: "Odcinek {place} nie wykazywał niezajętości i nikt go nie sprawdził."}
    should: {en: "Have a track checked on the spot, or a line confirmed clear by the neighbour, first.", pl: "Najpierw każ sprawdzić tor na gruncie, a szlak potwierdź z sąsiadem."}
  side-track:
    clause: R1-42.1
    grade: unsafe
    what: {en: "A train was let into the side track that ends at {place}.", pl: "Pociąg wpuszczono na tor boczny zakończony kozłem {place}."}
    should: {en: "Do so only after stopping it outside, with order O for 20 km/h.", pl: "Wolno to tylko po zatrzymaniu przed semaforem i z rozkazem „O” na 20 km/h."}
  dangerous-onto-occupied:
    clause: R1-42.7
    grade: unsafe
    what: {en: "Train {train} was admitted to occupied track {place} with dangerous goods on it or in the train.", pl: "Pociąg {train} przyjęto na zajęty tor {place} mimo towarów niebezpiecznych."}
    should: {en: "Never do so with dangerous goods: free another track.", pl: "Z towarami niebezpiecznymi nigdy: zwolnij inny tor."}
  road-open:
    clause: R1-44.a
    grade: unsafe
    what: {en: "Sz or an order led over crossing {place}, which was not protected.", pl: "Sz lub rozkaz prowadził przez niezabezpieczony przejazd {place}."}
    should: {en: "Close or activate the crossing first. If it has failed, give order O for 20 km/h.", pl: "Najpierw zamknij lub aktywuj przejazd. Gdy jest uszkodzony, wydaj rozkaz „O” na 20 km/h."}
  sz-needless:
    clause: R1-48.a
    grade: sequence
    what: {en: "Sz or an order was given at signal {place}, which could have been cleared.", pl: "Przy semaforze {place} dano Sz lub rozkaz, choć można było podać sygnał zezwalający."}
    should: {en: "Use them only when a proceed aspect is impossible or barred.", pl: "Stosuj je tylko, gdy sygnał zezwalający jest niemożliwy lub zabroniony."}
  driver-untold:
    clause: R1-27.15
    grade: sequence
    what: {en: "The driver of train {train} was not told about the Sz.", pl: "Maszynisty pociągu {train} nie uprzedzono o sygnale zastępczym."}
    should: {en: "Tell the driver the reason and the track.", pl: "Podaj maszyniście przyczynę i numer toru."}
  signal-replaced:
    clause: R1-51.1
    grade: sequence
    what: {en: "Signal {place} was put back in front of train {train}, with no danger to avert.", pl: "Semafor {place} ustawiono na „Stój” przed pociągiem {train}, choć nie było niebezpieczeństwa."}
    should: {en: "Do so only before the train reaches the warning signal.", pl: "Wolno to tylko, zanim pociąg dojedzie do tarczy ostrzegawczej."}
  released-early:
    clause: R1-51.1
    grade: unsafe
    what: {en: "The route at {place} was released in front of moving train {train}.", pl: "Przebieg przy {place} zwolniono przed jadącym pociągiem {train}."}
    should: {en: "Release it only once the train stands, or its tail has passed.", pl: "Zwalniaj dopiero, gdy pociąg stanie albo przejedzie jego koniec."}
  no-order-s:
    clause: R1-58.7
    grade: sequence
    what: {en: "Train {train} left onto closed track {place} without order S.", pl: "Pociąg {train} wyjechał na tor zamknięty {place} bez rozkazu „S”."}
    should: {en: "Give every train on a closed track an order S that names it.", pl: "Każdy pociąg po torze zamkniętym dostaje rozkaz „S” z numerem tego toru."}
  no-order-n:
    clause: R1-57.a
    grade: sequence
    what: {en: "Train {train} left onto left track {place} without order N.", pl: "Pociąg {train} wyjechał na tor lewy {place} bez rozkazu „N”."}
    should: {en: "On a one-way block, left-track trains get order N.", pl: "Przy blokadzie jednokierunkowej pociągi po torze lewym dostają rozkaz „N”."}
  no-order-o:
    clause: R1-57.a
    grade: sequence
    what: {en: "Train {train} left onto {place} during single-line working without order O.", pl: "Pociąg {train} wyjechał na tor {place} przy ruchu jednotorowym bez rozkazu „O”."}
    should: {en: "On a one-way block, right-track trains get order O.", pl: "Przy blokadzie jednokierunkowej pociągi po torze prawym dostają rozkaz „O”."}
  train-unwarned:
    clause: R1-64.14
    grade: unsafe
    what: {en: "Train {train} ran towards the speed limit at {place} unwarned.", pl: "Pociąg {train} jechał bez ostrzeżenia w stronę ograniczenia: {place}."}
    should: {en: "Stop it and give it order O. Have the neighbour warn those that come from there.", pl: "Zatrzymaj go i wydaj rozkaz „O”. Pociągi z przeciwka ostrzega zawiadomiony sąsiad."}
  warning-untold:
    clause: R1-64.14
    grade: sequence
    what: {en: "The neighbour was not told of the speed limit at {place}.", pl: "Nie zawiadomiono sąsiada o ograniczeniu prędkości: {place}."}
    should: {en: "Pass every new warning on.", pl: "Przekazuj każde nowe ostrzeżenie."}
  electric-sent:
    clause: R1-82.2
    grade: unsafe
    what: {en: "Electric train {train} was let onto {place}, whose wire is down.", pl: "Pociąg elektryczny {train} wpuszczono na tor {place} z zerwaną siecią."}
    should: {en: "Only diesel trains may run until formula 32.", pl: "Do wzoru 32 mogą jeździć tylko pociągi spalinowe."}
  keepers-untold:
    clause: R1-88.6
    grade: unsafe
    what: {en: "Train {train} left onto line {place}, whose keepers had not been told.", pl: "Pociąg {train} wyjechał na szlak {place} bez zawiadomienia dróżników."}
    should: {en: "Tell the keepers just before every departure.", pl: "Zawiadamiaj dróżników tuż przed każdym odjazdem."}
  keepers-early:
    clause: R1-88.6
    grade: sequence
    what: {en: "The keepers were told of train {train} before it had its permission.", pl: "Dróżników zawiadomiono o pociągu {train}, zanim dostał pozwolenie."}
    should: {en: "Tell them only once the line is clear and given.", pl: "Zawiadamiaj ich dopiero, gdy szlak jest wolny i masz pozwolenie."}
  keepers-late:
    clause: R1-88.6
    grade: sequence
    what: {en: "The keepers were told of train {train} only after the exit signal had cleared.", pl: "Dróżników zawiadomiono o pociągu {train} dopiero po podaniu sygnału wyjazdowego."}
    should: {en: "Tell them first: the train may start as soon as it has its signal.", pl: "Najpierw zawiadom dróżników: pociąg może ruszyć, gdy tylko dostanie sygnał."}
  keepers-uncancelled:
    clause: R1-88.a
    grade: sequence
    what: {en: "Train {train} did not leave, and the keepers were not told so.", pl: "Pociąg {train} nie odjechał, a dróżnikom tego nie odwołano."}
    should: {en: "Cancel it if it has not gone within 10 minutes.", pl: "Odwołaj go, jeśli nie odjedzie w ciągu 10 minut."}
  keepers-unchecked:
    clause: R1-88.b
    grade: sequence
    what: {en: "The keepers of line {place} were not checked on taking duty.", pl: "Po objęciu dyżuru nie sprawdzono dróżników szlaku {place}."}
    should: {en: "Call the roll once you have signed.", pl: "Po złożeniu podpisu sprawdź ich obecność."}
  keepers-uninformed:
    clause: R1-88.d
    grade: sequence
    what: {en: "The keepers of line {place} were not told of the change of working.", pl: "Dróżników szlaku {place} nie zawiadomiono o zmianie sposobu prowadzenia ruchu."}
    should: {en: "Tell them of closures, two-way working, line shunting and emergencies.", pl: "Zawiadamiaj ich o zamknięciach, ruchu dwukierunkowym, manewrach na szlaku i zagrożeniach."}
  crossing-unwarned:
    clause: R1-88.c
    grade: unsafe
    what: {en: "Train {train} ran unwarned towards an unguarded crossing at {place}.", pl: "Pociąg {train} jechał bez ostrzeżenia ku niezabezpieczonemu przejazdowi: {place}."}
    should: {en: "If a keeper cannot be reached, or a crossing with no Top fails, give order O for 20 km/h and tell the neighbour.", pl: "Gdy dróżnik się nie zgłasza albo zawiedzie przejazd bez tarcz Top, wydaj rozkaz „O” na 20 km/h i zawiadom sąsiada."}
  crossing-untold:
    clause: R1-88.c
    grade: sequence
    what: {en: "The neighbour was not told that crossing {place} had failed.", pl: "Nie zawiadomiono sąsiada o uszkodzeniu przejazdu {place}."}
    should: {en: "Tell the neighbour as well as the technician.", pl: "Zawiadom sąsiada, a nie tylko automatyka."}
  reset-occupied:
    clause: R1-45.6
    grade: unsafe
    what: {en: "ZeroLO was given for {place} with a vehicle in it.", pl: "Użyto ZeroLO na odcinku {place}, na którym był pojazd."}
    should: {en: "Reset a counter only after the section has been seen to be empty.", pl: "Zeruj licznik dopiero po stwierdzeniu, że odcinek jest wolny."}
  thrown-occupied:
    clause: WKD A-5 §20.6
    grade: unsafe
    what: {en: "Point {place} was thrown with a vehicle in its section.", pl: "Zwrotnicę {place} przestawiono, gdy w jej odcinku był pojazd."}
    should: {en: "Never throw a point under a vehicle or just ahead of one.", pl: "Nigdy nie przestawiaj zwrotnicy pod pojazdem ani tuż przed nim."}
  thrown-unchecked:
    clause: WKD A-5 §22.3
    grade: unsafe
    what: {en: "Point {place} showed occupied, and was thrown unchecked.", pl: "Zwrotnicę {place} wykazującą zajętość przestawiono bez sprawdzenia."}
    should: {en: "Make sure on the spot that it is clear before PlusBZ or MinBZ.", pl: "Przed PlusBZ lub MinBZ upewnij się na gruncie, że jest wolna."}
  thrown-again:
    clause: WKD A-5 §29.3
    grade: sequence
    what: {en: "Jammed point {place} was tried again.", pl: "Ponowiono próbę przestawienia zablokowanej zwrotnicy {place}."}
    should: {en: "Bring it back, and have it looked at before another try.", pl: "Cofnij ją i każ sprawdzić na gruncie przed następną próbą."}
  trailed-unchecked:
    clause: WKD A-5 §27.1
    grade: sequence
    what: {en: "The trailing of {place} was cancelled before anyone had looked at it.", pl: "Skasowano rozprucie zwrotnicy {place} przed jej oględzinami."}
    should: {en: "Have it inspected on the spot first.", pl: "Najpierw każ ją obejrzeć na gruncie."}
  power-while-cranking:
    clause: WKD A-5 §28.3
    grade: unsafe
    what: {en: "The point power was switched on while {place} was being cranked.", pl: "Włączono napięcie nastawcze podczas korbowania zwrotnicy {place}."}
    should: {en: "Wait until the cranking is over.", pl: "Poczekaj na koniec korbowania."}
  opened-before-train:
    clause: R1-88.7
    grade: unsafe
    what: {en: "Crossing {place} was opened in front of train {train}.", pl: "Przejazd {place} otwarto przed pociągiem {train}."}
    should: {en: "Keep the road closed until the train has passed or stands.", pl: "Trzymaj drogę zamkniętą, aż pociąg przejedzie lub stanie."}
  technician-uncalled:
    clause: WKD A-5 §26.2
    grade: sequence
    what: {en: "The technician was not told of the fault of {place}.", pl: "Nie zawiadomiono automatyka o usterce: {place}."}
    should: {en: "Report every fault to the technician.", pl: "Każdą usterkę zgłaszaj automatykowi."}
  stuck-signal:
    clause: R1-51.8
    grade: sequence
    what: {en: "Signal {place} stayed at proceed, and was not made safe.", pl: "Semafor {place} nadal zezwalał na jazdę i nie został zabezpieczony."}
    should: {en: "Have it covered with D1, and tell the post in the rear.", pl: "Każ osłonić go tarczą D1 i zawiadom tylny posterunek."}
  stuck-signal-passed:
    clause: R1-51.8
    grade: unsafe
    what: {en: "Train {train} ran in on the void aspect of signal {place}.", pl: "Pociąg {train} wjechał na nieważny sygnał semafora {place}."}
    should: {en: "Warn its driver by radio. It passes only on a written order.", pl: "Ostrzeż maszynistę przez radio. Pociąg mija ten semafor tylko na rozkaz pisemny."}
  onto-danger:
    clause: R1-73.2
    grade: unsafe
    what: {en: "A train was let onto {place}, which had been reported unsafe.", pl: "Pociąg wpuszczono na tor {place}, o którym zgłoszono, że jest niebezpieczny."}
    should: {en: "Stop all trains bound there, and close the track.", pl: "Zatrzymaj wszystkie pociągi w tę stronę i zamknij tor."}
  train-not-stopped:
    clause: R1-73.2
    grade: unsafe
    what: {en: "Train {train} was left running on {place}, which had been reported unsafe.", pl: "Nie zatrzymano pociągu {train} na torze {place}, zgłoszonym jako niebezpieczny."}
    should: {en: "Stop it by radio at once.", pl: "Natychmiast zatrzymaj go przez radio."}
  maintenance-uncalled:
    clause: R1-79.1
    grade: sequence
    what: {en: "Track maintenance was not called to {place}.", pl: "Nie wezwano służby drogowej: {place}."}
    should: {en: "Call them as soon as the trains are stopped.", pl: "Wezwij ją zaraz po zatrzymaniu pociągów."}
  controller-untold:
    clause: R1-73.2
    grade: sequence
    what: {en: "The controller was not told about {place}.", pl: "Nie zawiadomiono dyspozytora: {place}."}
    should: {en: "Report every emergency to the controller.", pl: "O każdym zagrożeniu zawiadamiaj dyspozytora."}
  no-tail-ignored:
    clause: R1-81.4
    grade: sequence
    what: {en: "Train {train} had no tail signal, and the neighbour was not told.", pl: "Nie zawiadomiono sąsiada, że pociąg {train} nie ma sygnału końcowego."}
    should: {en: "Send formula 30 at once.", pl: "Natychmiast nadaj wzór 30."}
  no-tail-alongside:
    clause: R1-81.2
    grade: unsafe
    what: {en: "Train {train} ran unwarned on track {place}, beside one where wagons may have been left.", pl: "Pociąg {train} jechał bez ostrzeżenia po torze {place}, obok toru, na którym mogły zostać wagony."}
    should: {en: "Give it order O for 20 km/h until the other train is proved complete.", pl: "Wydaj mu rozkaz „O” na 20 km/h, dopóki nie sprawdzono, że tamten pociąg jest w całości."}
  not-isolated:
    clause: R1-82.2
    grade: sequence
    what: {en: "The fallen wire at {place} was not dealt with in order.", pl: "Przy zerwanej sieci na torze {place} nie zachowano kolejności."}
    should: {en: "Have it isolated. Open the track only then, with formula 31, and send formula 32 only after the repair.", pl: "Każ wyłączyć napięcie. Dopiero wtedy otwórz tor ze wzorem 31, a wzór 32 nadaj po naprawie."}
  no-alarm:
    clause: R1-75.a
    grade: sequence
    what: {en: "No radio Alarm was given for the runaway on {place}.", pl: "Nie nadano sygnału „Alarm” po zbiegnięciu wagonów na torze {place}."}
    should: {en: "Give the Alarm before anything else.", pl: "Sygnał „Alarm” nadaj przed wszystkim innym."}
  runaway-misrouted:
    clause: R1-75.a
    grade: unsafe
    what: {en: "The runaway wagons were led onto {place}.", pl: "Zbiegłe wagony skierowano na tor {place}."}
    should: {en: "Lead them into a spur or onto a derailer: never towards people, dangerous goods or an unagreed line.", pl: "Skieruj je na żeberko lub wykolejnicę: nigdy ku ludziom, towarom niebezpiecznym ani na nieuzgodniony szlak."}
  register:
    clause: R1-41.7
    grade: record
    what: {en: "The register of line {place} is missing, or wrong about, train {train}.", pl: "W dzienniku ruchu szlaku {place} brak zapisu o pociągu {train} albo zapis jest błędny."}
    should: {en: "Enter its number, its permission, and its departure or arrival here; under telephone announcement, both.", pl: "Wpisz numer, pozwolenie oraz odjazd lub przyjazd u siebie; przy zapowiadaniu telefonicznym oba czasy."}
  register-across:
    clause: R1-41.b
    grade: record
    what: {en: "A change of working on line {place} is not in the register.", pl: "Zmiany sposobu prowadzenia ruchu na szlaku {place} nie zapisano w dzienniku."}
    should: {en: "Write the message across the page.", pl: "Zapisz telefonogram przez całą szerokość strony."}
  fault-unbooked:
    clause: WKD A-5 §26.1
    grade: record
    what: {en: "The fault of {place} is not in the fault book.", pl: "Usterki {place} nie zapisano w książce kontroli urządzeń."}
    should: {en: "Enter every fault, naming the element.", pl: "Zapisuj każdą usterkę, wymieniając urządzenie."}
  special-unbooked:
    clause: WKD A-5 §21.5
    grade: record
    what: {en: "The special command for {place} is not in the fault book.", pl: "Polecenia specjalnego dla {place} nie zapisano w książce kontroli urządzeń."}
    should: {en: "Enter the element, the cause and the counter's new reading.", pl: "Wpisz urządzenie, przyczynę i nowy stan licznika."}
  sz-unbooked:
    clause: WKD A-5 §23.7
    grade: record
    what: {en: "The Sz at signal {place} was not written down.", pl: "Nie zapisano użycia Sz na semaforze {place}."}
    should: {en: "Enter it with its counter: in the remarks of the register or the route book, or in the fault book.", pl: "Wpisz je ze stanem licznika: w uwagach dziennika ruchu lub książki przebiegów albo w książce kontroli urządzeń."}
  warning-unbooked:
    clause: R1-64.14
    grade: record
    what: {en: "The speed limit at {place} is not in the warnings book.", pl: "Ograniczenia prędkości na {place} nie zapisano w książce ostrzeżeń."}
    should: {en: "Enter its place and its speed.", pl: "Wpisz miejsce i prędkość."}
