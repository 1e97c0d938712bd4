/** Large cities that go by several names. The gazetteer has one name of each, and any of the others finds it. */
const GROUPS = [
  'AT Vienna|Wien|Vienne',
  'BE Brussels|Bruxelles|Brussel|Brüssel; Antwerpen|Antwerp|Anvers; Gent|Ghent|Gand; Brugge|Bruges; Liège|Luik|Lüttich',
  'BY Homyel|Gomel; Mahilyow|Mogilev; Hrodna|Grodno',
  'CH Genève|Geneva|Genf; Basel|Basle|Bâle; Bern|Berne; Luzern|Lucerne',
  'CN Beijing|Peking; Guangzhou|Canton',
  'CZ Prague|Praha|Prag; Pilsen|Plzeň',
  'DE Munich|München; Köln|Cologne; Nürnberg|Nuremberg; Hannover|Hanover; Braunschweig|Brunswick; Frankfurt am Main|Frankfurt',
  'DK Copenhagen|København|Kopenhagen; Århus|Aarhus',
  'ES Sevilla|Seville; Zaragoza|Saragossa; Palma|Palma de Mallorca; A Coruña|La Coruña',
  'FR Marseille|Marseilles; Lyon|Lyons; Dunkerque|Dunkirk',
  'GB Kingston upon Hull|Hull; Newcastle upon Tyne|Newcastle; Stoke-on-Trent|Stoke; Londonderry County Borough|Derry|Londonderry',
  'GR Athens|Athina|Athen; Thessaloníki|Salonika',
  'IN Mumbai|Bombay; Bengaluru|Bangalore; Kolkata|Calcutta; Chennai|Madras; Gurgaon|Gurugram; Cochin|Kochi',
  'IT Rome|Roma|Rom; Milan|Milano|Mailand; Naples|Napoli|Neapel; Turin|Torino; Genoa|Genova|Genua; Florence|Firenze|Florenz; Venice|Venezia|Venedig; Padova|Padua',
  'MX Mexico City|Ciudad de México|CDMX',
  'NL The Hague|Den Haag|s-Gravenhage; s-Hertogenbosch|Den Bosch',
  'PL Warsaw|Warszawa|Warschau; Kraków|Cracow|Krakau; Wrocław|Breslau; Gdańsk|Danzig',
  'PT Lisbon|Lisboa|Lissabon; Porto|Oporto',
  'RO Bucharest|București|Bukarest',
  'RS Belgrade|Beograd|Belgrad',
  'RU Moscow|Moskva|Moskau; Nizhniy Novgorod|Nizhny Novgorod; Rostov-na-Donu|Rostov-on-Don; Yekaterinburg|Ekaterinburg',
  'SE Göteborg|Gothenburg',
  'UA Kyiv|Kiev|Kiew; Odessa|Odesa; Kharkiv|Kharkov; Lviv|Lvov; Zaporizhia|Zaporizhzhia',
  'US New York City|New York|NYC; Washington, D.C.|Washington|Washington DC',
  'VN Ho Chi Minh City|Saigon',
];

export const otherNames: { country: string; names: string[] }[] = GROUPS.flatMap((line) =>
  line
    .slice(3)
    .split('; ')
    .map((group) => ({ country: line.slice(0, 2), names: group.split('|') })),
);
