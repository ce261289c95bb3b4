"""The words of which statements of units are made, in lower case and without accents."""

import re


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


ABOUT_TIME = _words(
    "clock heure hora hour orari time timestamp timezone tz uhr uhrzeit zeit zeiten zone"
)
# What a statement of a currency or a scale is about, and the word that leads to the unit.
SUBJECTS = _words(
    """amount cash ccy currency denominated expressed figure level money multiplier number price
    quote quoted scale stated unit value in en em bedragen betrag betrage cifras devise importe
    importi moneda montant precio preco preis preise prezzi prijzen prix valeur valore valori valuta
    wahrung werte"""
)
# Words that a statement of units is made of, besides the units.
STATING = (ABOUT_TIME | SUBJECTS) | _words(
    """a above all and are as at be below bid british by given here is japanese multiply nb new note
    of omitted please sheet shown swiss table the these this us x alle de sind sont tous"""
)
SIGN = _words(
    """absolute bracket buy cost debit flipped inverse inverted minus negated negative opposite owe
    paid parentheses pay payable payment perspective positive receivable receive reversed sell sign
    unsigned negatif negativ negativo positif positiv positivo segno signe signo vorzeichen"""
)
STATUS = _words(
    """cancel canceled cancelled dead deleted disregard duplicate excluded expired ignore
    inactive indicative invalid pulled rejected replaced rescinded retracted revoked superseded
    void withdrawn annule annulee annullato anulada anulado cancelada retire retiree storniert"""
)
BASIS = _words("basis bp bps cent pct percent point pts upfront")
# A heading with one of these could change what the rest of its row means.
QUALIFYING = (SIGN | STATUS | BASIS) | _words(
    """action amended active aon ccy cur curr currency denomination devise dir direction
    divisa estado etat exclude factor firm fx include live magnitude moneda mult multiplier none
    nothing revision richtung scale scaling seite sens side state stato status statut timezone tz
    type unit valid validity valuta version wahrung way withdraw zone einheit unite"""
)
# What the cells of such a column hold, whatever it is headed.
CHOICES = _words("b s y n x yes no true false ja nein oui non si long short offer ask live active")

YES = _words("y x yes true ja oui si ✓ ✔")

UNKNOWN_SCALE = 0  # one that is spoken of, but not understood
SCALE_STEMS = re.compile(
    r"thous|hundred|^m+il+i[oa]|^mil+[oh]|miljo|^bil+i[oa]|tausend|tus[ei]n|duizend|tysi|millier"
    r"|^(mil|mille|miles|mln|mill|mios?|mrd|mld|mds?|bln|tsd|ths|tys|lakhs?|lacs?|crores?)$"
    r"|migliai|тыс|млн|[千万萬億亿]"
)
CURRENCY_NAMES = {
    **{"dollar": "$", "euro": "EUR", "sterling": "GBP", "pound": "GBP", "yen": "JPY"},
    **{"franc": "CHF", "franken": "CHF", "yuan": "CNY", "renminbi": "CNY", "rmb": "CNY"},
}
DOLLARS = {"canadian": "CAD", "australian": "AUD", "hong kong": "HKD", "singapore": "SGD"}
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
