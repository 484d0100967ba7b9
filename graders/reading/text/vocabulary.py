"""The words that books, programs and other languages put above a column.

All are in the form that `titles.spelling` gives: lower case, with no accents or spaces.
"""

import re

INDEX = re.compile(
    r"[knij#]|it|n[or°]|n°|num(?:ber|ero)?|s(?:l|r)?no|idx|index|row|count|steps?(?:no|[kni])?"
    r"|(?:no(?:of)?|number(?:of)?|[kni])?(?:iter|itr|итерац|ιτερ)[^\W\d]{0,14}(?:#|\([kni]\))?"
    r"|schritt|paso|passo|etape|krok|adım|шаг|迭代(?:次数)?|次数|反復|반복|unnamed:0"
)

EXTRA = re.compile(
    r"err(?!an)|^e(?:[ar]|t|ps|[kni])?(?:$|\W)|epsilon|delta|%|toler|^tol$|fehler|galat|hata|bład|погреш|误差"
    r"|width|length|^len$|size|breite|lange|ancho|longitud|longueur|largeur|amplitud|tramo|lebar|длина|长度"
    r"|ecart|anderung|отношен|разност|diff|change|^dx|ratio(?!n)|residual|accuracy|precision|converg|digits|^steps?$"
    r"|sign|vorzeichen|product|test|check|compar|remark|comment|^notes?$|decision|action|update"
    r"|keep|discard|status|stop|condition|observ|bemerk|evaluations|^nfev$|norm"
)

EXACT = re.compile(
    r"exa[ck]t|esatt|exat[oa]|anal[iy]t|^[xyu]\(?(?:true|real)|^true|^(?:valor)?real$|verdad"
    r"|dokład|eksak|sejati|(?<!у)точн(?!ост)|анал[иі]т|精确|解析|真|정확|厳密"
)
"""Above the solution that the method only approaches."""

INTERVAL = re.compile(r"interv|bracket|range|przedział|интервал|отрезок|区间|区間|aralık")

POINT = r"(?:trial|test|inner|interior)?(?:point|punkt|p[ou]nto|titik)|точка|试探点|试点|点"

# Each gives the columns that a point of that name is most likely to be.
POINTS = (
    (r"xl|l", "a x1"),
    (r"xr|r", "b x x2"),
    (
        r"a|x?(?:low|left|link|unter|inferior|gauche|izquierd|esquerd|sinistr|bawah|лев|ниж)\w*"
        r"|x?(?:lo|lb|inf|min)|xa|\w*(?:inferi\w*|inf|gauche|izquierd\w)|[左下]\w{0,2}|start",
        "a",
    ),
    (
        r"b|x?(?:upper|high|right|recht|ober|superior|droit|derech|direit|destr|atas|прав|верх)\w*"
        r"|x?(?:hi|ub|up|sup|max)|x[ub]|u|\w*(?:superi\w*|sup|droite?|derech\w)|[右上]\w{0,2}|end",
        "b",
    ),
    (r"x?m|x?(?:mid|mitte|milieu|medio|meio|cent[er]|середин)\w*|\w*medio|中点", "x xm"),
    (r"x?c|p|lambda|alpha", "x1 x xm step"),
    (r"x?d|q|mu|beta", "x2"),
    (r"z", "x x2"),
    (r"x0", "xm"),
    (r"t|gamma", "x step"),
    (
        r"x(?:bar|star|hat|opt|value)?\*?|lambda\*|(?:approx|aprox|estimat|guess|naherung|приближ)\w*"
        r"|root\w*|iterate|vertex|raiz|racine|nullstelle|корень|(?:critical|stationary)point"
        rf"|{POINT}",
        "x",
    ),
)

SHIFTS = (
    (r"new|next|neu|nuev[oa]|nov[oa]|suivant|siguiente", 1),
    (r"curr(?:ent)?|actual", 0),
)
EARLIER = r"old|prev(?:ious)?|alt|anterior"

# By the order of the derivative.
VALUES = (
    r"(?:function|funktions|f)?(?:value|val|wert)|func(?:tion|ion|ao)?|fonction|objective|函数值",
    r"(?:first|1st|erste|primera)?(?:deriv\w*|ableitung|slope|grad(?:ient)?|производная|导数)",
    r"(?:second[ae]?|2nd|zweite|segunda)(?:deriv\w*|ableitung)|derivee?seconde|hess\w*|curvature"
    r"|h[kn]",
)


def _error(letter: str, word: str) -> str:
    """The titles of a relative error, such as |ε_a| (%) or "true percent error"."""
    error = r"(?:percent)?(?:rel(?:ativ[eo])?)?(?:err(?:or|o|eur)?|fehler)(?:relativ[eo])?"
    name = rf"(?:e|eps|epsilon){letter}|(?:{word}){error}|{error}(?:{word})"
    return rf"\|?(?:{name})\|?(?:,?\(?(?:in)?%\)?)?"


ANY_ERROR = _error("", "")

# Other names of the columns that are neither points nor values.
SYNONYMS = {
    "kind": r"type?|tipo|art|nature|class\w*|conclusion|result|verdict|extremum|min/?(?:or)?max",
    "step": r"step(?:size|length)?[kni]?|learningrate",
    "h": r"h[kni]|(?:cell)?width|spacing|step(?:size)?",
    "ea": _error("a", r"app?ro[xc]\w{0,7}"),
    "et": _error("[tv]", r"true|exact|wahrer|verdade\w{2,3}|vraie"),
    "ea_abs": r"\|?(?:ea|abs(?:olute)?err(?:or)?|diff\w*|change|dx|[xp]\S{1,8}-[xp]\S{1,8})\|?",
    "et_abs": r"\|?(?:et|(?:abs(?:olute)?)?(?:true|exact)err(?:or)?)\|?",
    "bound": r"(?:lower|upper)bound",
    "kept": r"(?:cells|intervals)(?:kept)?|keptcells",
}

GREEK = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "∆": "delta",
    "ε": "epsilon",
    "θ": "theta",
    "λ": "lambda",
    "μ": "mu",
    "φ": "phi",
    "∂": "d",
    "∇": "d",
}
