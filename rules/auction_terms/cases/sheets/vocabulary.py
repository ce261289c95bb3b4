"""The words that the reader knows, in lower case and without accents.

Only `HARMLESS` lets text through. The other lists say why text is stopped, or what to apply.
"""

import re


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Words that a statement of units is made of, besides the units.
STATING = _words(
    """a all amount and are as at be below bid cash ccy currency denominated expressed figure given
    here in is money nb note number of price quoted scale sheet shown stated table the these this
    time timestamp timezone tz unit us value zone"""
)
# No sentence made only of these can change a scale, a currency, a sign or a zone.
HARMLESS = STATING | _words(
    """about above account address after afternoon again agreed allocate allocation am an annex any
    applies apply appropriate approved asked attached auction author authorised authorized bank been
    before best bidder book box business by call can capital cds cdx check checking circulate clear
    clearing client close co collected comment committee company complete completed compliance
    confidential confirm contact contain contained copy copyright corp counsel create credit
    customer daily data date day dear default defaulter defaulting department desk detail distribute
    distribution do document draft drill during each email end enter evening example exercise export
    extract fact file final fine fire first fixed follow for form forward from full fund further
    generate good group has have he her his hy icc ice id if ig inc income index information initial
    inserting intended internal it itraxx its jr last legal limited list llc log look lot lp ltd
    made mail management manager market may me member morning mr mrs ms must my name new no not
    office ok on only open operation ops or order our out outside over overview page paragraph part
    participant per person phone plc please pm portfolio prepare print private privilege privileged
    pro procedure project provided pursuant query question rank rata re read received recipient
    record ref reference regard related relevant remaining remark report reserved restricted result
    review right risk room round row run sample schedule sealed second secondary see send sent
    service session share she should signatory signature signed single size snapshot sorted source
    sovereign specification specify spoke staff standard state strictly submission submit submitted
    summary system team tel term test thank that their them they title to today total trade trader
    trading unless update use valid verified version via was we weekly were who will with year you
    your
    january february march april june july august september october november december jan feb mar
    apr jun jul aug sep sept oct nov dec monday tuesday wednesday thursday friday saturday sunday
    york london chicago paris frankfurt
    asta auktion confidencial confidentiel das de del der des die du el enchere fur gebote
    la le les liste ofertas offerte offre par pour recibidas recue subasta und vertraulich vom von
    """
)
ABOUT_MONEY = _words(
    """amount cash ccy convert currency denominated divide dollar expressed factor figure level
    money multiplier multiply number price quote quoted scale scaled stated unit value
    bedragen betrag betrage cifras devise importe importi moneda montant precio preco preis preise
    prezzi prijzen prix valeur valore valori valuta wahrung werte"""
)
ABOUT_TIME = _words(
    "clock heure hora hour local orari time timestamp timezone tz uhr uhrzeit zeit zeiten zone"
)
DEFINING = _words("are is mean means reflect reflects represent represents show shows")
RELATING = _words("credit from no not per to")
SIGN = _words(
    """absolute bracket buy cost debit flipped inverse inverted minus negated negative opposite owe
    paid parentheses pay payable payment perspective positive receivable receive reversed sell sign
    unsigned negatif negativ negativo positif positiv positivo segno signe signo vorzeichen"""
)
STATUS = _words(
    """amended cancel canceled cancelled dead deleted disregard duplicate excluded expired ignore
    inactive indicative invalid pulled rejected replaced rescinded retracted revoked superseded
    void withdrawn annule annulee annullato anulada anulado cancelada retire retiree storniert"""
)
BASIS = _words("bp bps cent pct percent point pts upfront")
# A heading with one of these could change what the rest of its row means.
QUALIFYING = (SIGN | STATUS | BASIS) | _words(
    """action active aon basis ccy cur curr currency denomination devise dir direction divisa estado
    etat exclude factor firm fx include live magnitude moneda mult multiplier none nothing revision
    richtung scale scaling seite sens side state stato status statut timezone tz type unit valid
    validity valuta version wahrung way withdraw zone einheit unite"""
)
# What the cells of such a column hold, whatever it is headed.
CHOICES = _words("b s y n x yes no true false ja nein oui non si long short offer ask live active")

SCALE_STEMS = re.compile(
    r"thous|hundred|m+il+i[oa]|mil+[oh]|miljo|bil+i[oa]|tausend|tus[ei]n|duizend|tysi|millier|migliai"
    r"|^(mil|mille|miles|mln|mill|mios?|mrd|mld|mds?|bln|tsd|ths|tys|lakhs?|lacs?|crores?)$"
    r"|тыс|млн|[千万萬億亿]"
)
CURRENCY_NAMES = {
    **{"dollar": "$", "euro": "EUR", "sterling": "GBP", "pound": "GBP", "yen": "JPY"},
    **{"franc": "CHF", "franken": "CHF", "yuan": "CNY", "renminbi": "CNY", "rmb": "CNY"},
}
# Known by name only: no figure is read in one.
OTHER_CURRENCIES = _words(
    """aed ars brl clp cnh czk huf idr ils inr krw myr pln rub sar thb twd zar
    forint krona krone kroner kronor lira peso rand reais rouble ruble rupee zloty"""
)
OTHER_ZONES = _words("aedt aest eest eet hkt ist jst mdt mesz mez msk mst pdt pst sgt zulu")
ZONE_NAMES = {
    **dict.fromkeys(["eastern", "york"], "America/New_York"),
    "chicago": "America/Chicago",
    "london": "Europe/London",
    "paris": "Europe/Paris",
    "frankfurt": "Europe/Berlin",
}


def among(word: str, known: frozenset[str]) -> bool:
    """Whether a word is one of these, or a plural or a past tense of one."""
    return word in known or any(
        word.endswith(ending) and word.removesuffix(ending) in known for ending in ("s", "d", "ed")
    )
