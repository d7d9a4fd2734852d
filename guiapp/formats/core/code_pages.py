"""Which code page a text is in, judged by how plausible its words are in some language that uses that page."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import cache
from itertools import groupby, pairwise
from typing import NamedTuple

# Each language's letters beyond ASCII, commonest first.
_WESTERN: tuple[str, ...] = (
    "éèàêçôëîâïûùœü",
    "üäößé",
    "íáéóñúü",
    "ãáéçíóêõâúàô",
    "àòèùìé",
    "åäöé",
    "øåæé",
    "äöå",
    "ëéïèöü",
)
_WESTERN += ("éàóíèçòúïüñ", "áðíóúöéþæý", "äõüöšž", "ïëâêôŵáé")
_CENTRAL = ("íáěéřýžčšůúňťďó", "łęąóśżćńź", "éáóöőíüúű", "áíčéšžýúľťňôďóäĺŕ", "ćčšžđ", "ăîşţâ", "ëç", "ščž")
_TURKISH, _GREEK = ("ıüşçğöâî",), ("αοιτνεηρςκμυπλσάίόέγδήωύχθφβώξζψϊ",)
_CYRILLIC = ("оаеинтрвслкмдпуяйыгьбчзжшхюцфэщъё", "оанівиеркстлмудпяйьзбгчшхжцюїєщфґ", "аоиенртвсјклумдпгзбчшцћжњљђхфџ")
_LANGUAGES = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": _TURKISH,
    "cp1257": ("ėšūčžųąįę", "āēīšņļūžķģč", "äõüöšž"),
    "iso8859_2": _CENTRAL,
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
    "cp852": _CENTRAL,
    "cp857": _TURKISH,
    "cp1251": _CYRILLIC,
    "koi8_r": _CYRILLIC[:1],
    "cp866": _CYRILLIC[:1],
    "cp1253": _GREEK,
    "iso8859_7": _GREEK,
    "cp1255": ("יוהלארמבתנשדעםחכקןפסגטצזךףץ",),
    "cp1256": ("اليمنورةدبعتسهحفقكأجشىصطزخإضغثذئءظآؤپچگژک",),
    "cp874": ("านรอกเมงยั่วิ้ลดทสตีบะปคหพแชจขุไใ็โูื์ณศำึธญผถภซษฐ",),
}
# For each East Asian page: its frequent characters, names above all, and the lead bytes of its everyday ones.
_HAN = (
    "的一是不了人在有中大上子小文生年山林金高海明平天水安北南西京市公司部家心方元本和田川王李刘劉张張陈陳杨楊黄黃赵趙吴吳周徐孙孫"
    "马馬朱胡郭何罗羅郑鄭梁谢謝宋唐许許韩韓冯馮邓鄧曹彭曾肖董袁潘于蒋蔣蔡余杜叶葉程苏蘇魏吕呂丁任沈姚卢盧姜崔谭譚陆陸范汪廖石孔"
    "白江伟偉芳娜敏静靜丽麗强強磊军軍洋勇杰傑娟涛濤超秀英华華玉建国國志红紅春晓曉云雲龙龍东東州广廣深成德美佳嘉宇俊雅婷怡宗台学學"
)
_KANJI = "佐藤鈴木橋渡辺伊村加吉松井口清森池阿下島岡原野太郎花大阪都名古屋福神戸横浜"
_HANGUL = (
    "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하민준지현수영진우은희연성호주원재경미철혜동상용"
    "선예도윤승태훈빈아기자순숙광대부산인천울시구의다는에가을사리나라"
)
_EAST_ASIAN = {
    "gb18030": (_HAN, range(0xB0, 0xD8)),
    "cp932": (_HAN + _KANJI, range(0x88, 0x99)),
    "cp949": (_HANGUL, range(0xB0, 0xC9)),
    "big5": (_HAN, range(0xA4, 0xC7)),
    "euc_jp": (_HAN + _KANJI, range(0xB0, 0xD0)),
}
# Costs are in nats: minus the logarithm of a probability.
_RARITY = {
    "cp1252": 0,
    "cp1250": 2,
    "cp1251": 2,
    "cp1254": 2.5,
    "cp1257": 3,
    "gb18030": 2,
    "cp932": 2.5,
}  # others cost 4
_PUNCTUATION = "‘’“”„«»–—…€°\xa0·£§©®™²³µ×•"
_VOWELS = "aeiouyıæøœаеиоуыэюяіїєαεηιουω"
# Western letters where their own languages seldom put them, but where a wrong page leaves those of other languages.
_MISPLACED = re.compile(
    r"[^aeiou]ë$|[^aeiou]ï|^[ðè’]|.þ|ã[^oei]|[ìù]\w|[aeiou][èò][aeiou]|[^aeiouáéíóúýæörgf]ð|ð[kt]|iæ$"
)
_CLOSE = 3.5
_HOPELESS = 11  # for each byte beyond ASCII
_WORDS = 400


class Candidate(NamedTuple):
    encoding: str
    words: list[str]  # those that are not ASCII
    cost: float


def likely_pages(sample: bytes) -> list[Candidate]:
    """The likeliest code page, then those that come close and spell some word differently. Empty if none will do."""
    words = list(dict.fromkeys(word for word in re.split(rb"[\0-\x2f\x3a-\x3f]+", sample) if not word.isascii()))
    words = words[:_WORDS]
    candidates: dict[tuple[str, ...], Candidate] = {}
    for page in (*_LANGUAGES, *_EAST_ASIAN):
        try:
            spelt = [word.decode(page) for word in words]
        except UnicodeDecodeError:
            continue
        cost = _RARITY.get(page, 4) + (_alphabetic_cost if page in _LANGUAGES else _east_asian_cost)(spelt, page)
        known = candidates.get(tuple(spelt))
        if known is None or cost < known.cost:  # pages that agree go by the commoner name
            candidates[tuple(spelt)] = Candidate(known.encoding if known else page, spelt, cost)
    ranked = sorted(candidates.values(), key=lambda candidate: candidate.cost)
    limit = _HOPELESS * sum(byte > 127 for word in words for byte in word) + 3 * sum(map(len, words))
    return [each for each in ranked if each.cost < min(ranked[0].cost + _CLOSE, limit)]


@cache
def _letter_costs(alphabet: str) -> dict[str, float]:
    shares = [math.exp(-3 * rank / len(alphabet)) for rank in range(len(alphabet))]
    return {letter: -math.log(share / sum(shares)) for letter, share in zip(alphabet, shares, strict=True)}


def _alphabetic_cost(words: list[str], page: str) -> float:
    languages = [_letter_costs(alphabet) for alphabet in _LANGUAGES[page]]
    latin = unicodedata.name(_LANGUAGES[page][0][0]).startswith("LATIN")
    # A list of names may mix languages, but a word keeps to one.
    by_word = [[_spelling_cost(word, costs) for costs in languages] for word in words]
    spelling = min(sum(min(costs[at], min(costs) + 2.5) for costs in by_word) for at in range(len(languages)))
    return spelling + sum(_shape_cost(word, latin) for word in words)


def _spelling_cost(word: str, costs: dict[str, float]) -> float:
    return sum(
        3
        if letter.isascii()
        else costs.get(
            letter.lower()[0].replace("i", "ı"), 5 if letter in _PUNCTUATION else 9 if letter.isalpha() else 13
        )
        for letter in word
    )


def _shape_cost(word: str, latin: bool) -> float:
    """Words keep to one script and one letter case, hold no signs, and mix vowels with consonants."""
    cost = 0.0
    for before, letter in pairwise(word):
        if not (before + letter).isascii():
            cost += 6 * (before.islower() and letter.isupper())
            if latin:
                cost += 1.5 * (not before.isascii() and not letter.isascii())
            else:
                cost += 5 * (before.isascii() != letter.isascii() and (before + letter).isalpha())
    cost += sum(5 for letter in word[1:-1] if letter in _PUNCTUATION and letter not in "’–—\xa0·")
    cost += 4 * (len(word) > 2 and word[:2].isupper() and not word.isupper()) + 2 * (len(word) > 1 and word.isupper())
    if word.lower() != word.upper():
        sounds = [unicodedata.normalize("NFD", letter)[0] in _VOWELS for letter in word.lower() if letter.isalpha()]
        cost += sum(1.5 * max(len(list(run)) - 2, 0) for _, run in groupby(sounds))
    return cost + 2.5 * len(_MISPLACED.findall(word.lower()))


def _east_asian_cost(words: list[str], page: str) -> float:
    frequent, everyday = _EAST_ASIAN[page]

    def cost(letter: str) -> float:
        code = letter.encode(page, "replace")
        if letter.isascii() or "\u3000" <= letter <= "\u3002" or "！" <= letter <= "？":
            return 3 if letter.isascii() else 7
        if letter in frequent or ("ぁ" <= letter <= "ー" and page in ("cp932", "euc_jp")):
            return 5.5
        usual = len(code) == 2 and code[0] in everyday and (code[1] > 0xA0 or page in ("cp932", "big5"))
        return 8.5 if usual else 14

    joins = sum(a.isascii() != b.isascii() and (a + b).isalpha() for word in words for a, b in pairwise(word))
    return sum(cost(letter) for word in words for letter in word) + 4 * joins
