import type { NumberUnit } from '../../../src-shared/time';

export const UNIT_NAMES: Record<NumberUnit, string> = {
  ms: 'milliseconds',
  s: 'seconds',
  min: 'minutes',
  h: 'hours',
  d: 'days',
};

const LETTERS: Record<string, string> = { ł: 'l', ø: 'o', æ: 'ae', ß: 'ss', ı: 'i' };

/** Lower-case words without accents: "DuréeAppel_(s)" gives "duree appel s". */
export function plainWords(text: string): string {
  return text
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/[łøæßı]/g, (letter) => LETTERS[letter])
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** A pattern for a list of words. A star at either end stands for more letters, and ^ and $ for the header's ends. */
export function anyOf(list: string): RegExp {
  const words = list.trim().split(/\s+/);
  const patterns = words.map((word) => `(?:^| )${word}(?: |$)`.replace('(?:^| )*', '').replace('*(?: |$)', ''));
  return new RegExp(patterns.join('|').replaceAll('_', ' ?'));
}

const VOCABULARY = {
  start:
    anyOf(`*start* begin* *beginn arriv* entry enter* check_in* plug_in* pick_up* in from created creation create open* received
    admi* offered login connect* ankunft* anfang* eingang* von debut entree inicio llegada entrada comienzo chegada
    inizio ingresso aankomst* van ankomst* fra fran alku* aloitus* saapu* poczat* rozpocz* przyj* od начал* *開始* *开始*`),
  end: anyOf(`end ends ended ending endtime enddate *ende endzeit* enddatum stop* exit* finish* return* depart* leave left
    plug_out* drop_off* out [a-z]{2}out to until clos* complet* disch* delet* resolved logout disconnect* hang_up bis abgang* ruckgabe*
    fin sortie salida fim saida termin[oe] fine uscita eind* vertrek* slut* til till loppu* lopetus* koniec zakoncz*
    конец оконч* *終了* *结束*`),
  /** Of a time, the arrival. Of a count, only a part of the arrivals. */
  queued: anyOf('initiat* originat* queued enqueue*'),
  /** Dates that say nothing of when the visit was. */
  aside: anyOf(
    `birth* dob born updat* modif* export* expir* due regist* signup joined since geburt* naissance nacimiento`,
  ),
  time: anyOf(`*time times timestamp* *date dt ts at when epoch unix* day *zeit zeitpunkt zeitstempel *datum tag heure temps
    jour horodat* fecha hora horario tiempo dia data ora orario tempo *tijd tijdstip *tid tidspunkt tidpunkt *dato klokke*
    klockslag *aika pvm czas godzina дата время *日時* *時刻* *时间* *日期* *日付*`),
  hour: anyOf(
    `hour hr hh hhmm hhmmss time stunde uhrzeit zeit heure hora ora uur tijd tid aika klo czas horario orario klokke* klockslag godzina`,
  ),
  duration: anyOf(`*duration* dur elapsed los *dauer* duree duracion duracao durata *duur* *varighet* *varighed*
    *varaktighet* *kesto* trwania длительн* продолжит* *时长* *所要* *通話時間*`),
  /** Of a call or a stay, but as often of a text or a road. */
  length: anyOf('length *langd *lengde dlugosc'),
  service:
    anyOf(`ser serv* svc talk* handl* aht acht att tmo tma dmt acd stay holding session* sojourn billsec process* exec* run running charging parking usage
    gesprach* bearbeit* bedien* traitement conversation atencion atendimento conversa* gesprek* behandel* samtal*
    betjening* obslugi rozmowy`),
  /** Spans of time that are no service time, and the moments that end them. */
  notService:
    anyOf(`wait* queue* q hold ring* ivr vru idle delay* adjusted wrap* acw ^after_call answer* ans_time asa ttf[tb] patience age pending first_respon*
    responded reply accept* assign* triage* seen picked_up dispatch* schedul* warte* angenommen annahme* attente decroch*
    espera attesa wacht* vente* vante* kotid odotus* oczekiw*`),
  /** Amounts that are not the time that anything lasted. */
  notTime:
    anyOf(`*flag* *mem memory size bytes [kmgt]i?b words chars characters tokens *cpu* gpu* *limit timeout requested max audio video
    km miles meters metres kwh price cost fee amount rating score lat latitude lon lng longitude zip*`),
  planned: anyOf('sla target planned estimat* expected predicted remaining'),
  gaps: anyOf(`gap gaps inter_arriv* iat inter_event* between since_last since_prev* delta headway zwischenankunft*
    *abstand ecart* entre_llegadas entre_chegadas tussen* odstep*`),
  count:
    anyOf(`count counts cnt ^n$ arrivals calls visits visitors customers patients requests trips rentals volume offer offered
    contacts orders tickets entries number_of qty quantity *anzahl* anrufe ankunfte besuche* nombre_d* nb appels arrivees
    llamadas llegadas cantidad recuento chiamate arrivi conteggio aantal* oproepen antal* anrop opkald lukumaara maara
    liczba ilosc chamadas chegadas quantidade contagem количество *件数* *数量*`),
  user: anyOf(`user* uid customer* cust client* caller* calling subject member* patient* subscriber* account* visitor* person* rider driver
    phone ani msisdn email card plate *nutzer* kunde* kund kundnummer anrufer utilisateur usager usuario utente utilizador
    gebruiker* klant* bruker* bruger* anvandar* kayttaja* asiakas* uzytkownik* klient* клиент* пользовател*`),
  category: anyOf(`type typ tipo class category group segment status kind level plan`),
  id: anyOf(`id uid *nr no number *nummer numero key uuid guid ref code index row rownames unnamed callid uniqueid sessionid jobid
    caseid linkedid ticketid`),
  visit:
    anyOf(`call(?!e[der]|ing)* visit session* trip ride rental ticket* case* order transaction encounter booking request unique*
    job* task incident issue linked* conversation interaction    anruf* besuch* vorgang* appel llamada chiamata chamada`),
  offered: anyOf('offer incoming inbound presented'),
  outbound: anyOf('outbound outgoing ausgehend* sortant* salient* uitgaand* utgaende'),
  answered:
    anyOf(`answer answered answers handled served accepted acd taken angenommen* beantwortet* repondus traites atendidas
    contestadas risposte beantwoord* besvar*`),
  hungUp: anyOf(`hang hangup* hung hungup aband* aban abnd? reneg* lwbs left_without gave_up unanswered
    not_answered (?:missed|lost)(?:_calls?|_contacts)?$ aufgelegt abgebrochen verpasst* verloren* perdu* perdid* gemist*
    abbruch raccroch* colg* abbandon* desist* opgehangen afgehaakt lagt_pa avbrut* afbrudt luopu* porzuc*`),
  mean: anyOf(
    'avg* average mean aht acht att tmo tma dmt asa durchschnitt* mittlere moyen* promedio medi[oa] gemiddeld* snitt*',
  ),
  year: anyOf('year yr jahr annee ano anno jaar ar vuosi rok'),
  quarter: anyOf('quarter qtr quartal trimestre kwartaal kvartal'),
  month: anyOf('month monat mois mes mese maand maned manad kuukausi miesiac'),
  week: anyOf('week wk kw *woche semaine semana settimana uke vecka uge viikko tydzien'),
  day: anyOf('day weekday *tag jour dia giorno *dag paiva dzien'),
  total:
    anyOf(`total* subtotal* sum summe summa suma soma somme gesamt* insgesamt totaal razem yhteensa i_alt average mean
    median mittelwert durchschnitt moyenne promedio media gemiddelde count min max minimum maximum итого всего 合計 合计`),
};

export type Meaning = keyof typeof VOCABULARY;

export function meaningsOf(header: string): Set<Meaning> {
  // In "time to answer" and "time in queue", the small word names no end or start, and the first is a wait.
  const plain = plainWords(header).replace(/\btime (to|in) (?!time|date)/, (_, word) =>
    word === 'to' ? 'time wait ' : 'time ',
  );
  // Databases run their words together, as in OUTTIME and ACDCALLS.
  const parts = plain.match(/(\p{L}{2,})(?:time|date)\b|(\p{L}{3,})(calls)\b|\b(calls)(\p{L}{4,})/u)?.slice(1) ?? [];
  const words = [plain, ...parts].filter(Boolean).join(' ');
  return new Set((Object.keys(VOCABULARY) as Meaning[]).filter((meaning) => VOCABULARY[meaning].test(words)));
}

export function isTotalLabel(text: string): boolean {
  return VOCABULARY.total.test(plainWords(text));
}

/** Among the names of queues or sites, a word that may mean "mean" is not enough: "Social media" is a queue. */
export function isTotalOfGroups(text: string): boolean {
  return isTotalLabel(text) && /^\S+$|total|sum|gesamt|average/i.test(text);
}

const UNIT_WORDS: [NumberUnit, RegExp][] = [
  ['ms', /^(?:ms|msecs?|mill?is|mill?isec\w*|millisek\w*|mil+is+eg\w*|мс)$/],
  ['s', /^(?:s|se[ckg]s?|second[seio]?|secondes|sekund\w*|seconden|segundos?|sekunti\w*|billsec|с|сек\p{L}*|秒)$/u],
  ['min', /^(?:m|mins?|mn|minuu?t\w*|мин\p{L}*|分|分钟)$/u],
  [
    'h',
    /^(?:h|hrs?|hours?|std|stunden?|heures?|horas?|ore|uur|uren|timer|timmar|tunti\w*|godz|godzin[y]?|ч|час\p{L}*|小时)$/u,
  ],
  ['d', /^(?:d|days?|tagen?|jours?|dias|giorni|dagen|dager|dagar|dage|dni)$/],
];

export function unitOfWord(word: string): NumberUnit | null {
  return UNIT_WORDS.find(([, pattern]) => pattern.test(word))?.[0] ?? null;
}

/** The unit that a header names. For a layout such as mm:ss, that of the first part. */
export function unitOfHeader(header: string): NumberUnit | null {
  const words = plainWords(header);
  if (/\bhh? mm\b/.test(words)) return 'h';
  if (/\b(?:mm?|min) (?:ss|se[ck])\b/.test(words)) return 'min';
  // A lone "m" may be metres, and a lone "d" the French article.
  const named = words.split(' ').filter((word, i, all) => word !== 'm' && (word.length > 1 || i === all.length - 1));
  const units = named.map(unitOfWord).filter((unit) => unit !== null);
  return units.at(-1) ?? unitOfWord(/(?:duration|time)(ms|sec\w*|min\w*|hours)$/.exec(words)?.[1] ?? '');
}

/** How many words two headers share. */
export function sharedWords(a: string, b: string): number {
  const words = new Set(plainWords(a).split(' '));
  return plainWords(b)
    .split(' ')
    .filter((word) => words.has(word)).length;
}

/** The column with this header, one spelled alike, or this number from 1. −1 if there is none. */
export function indexOfColumn(columns: string[], name: string): number {
  const loose = (text: string): string => plainWords(text).replaceAll(' ', '');
  if (columns.includes(name)) return columns.indexOf(name);
  const alike = columns.findIndex((column) => loose(name) !== '' && loose(column) === loose(name));
  if (alike >= 0) return alike;
  return /^\s*\d+\s*$/.test(name) && Number(name) <= columns.length ? Number(name) - 1 : -1;
}
