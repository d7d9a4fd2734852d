"""A few names are enough to tell most code pages apart."""

import pytest

from guiapp import formats
from guiapp.model.notes import is_warning

NAMES = [
    ("cp1252", "Müller, Köln, Weiß"),
    ("cp1252", "François, Hélène, Noël"),
    ("cp1252", "Søren, Åse, Bjørn, Næss"),
    ("cp1252", "João, Gonçalves, Peña, Zoë, Björk"),
    ("cp1252", "Guðrún, Þór, Sigurður, Jón"),
    ("cp1252", "Niccolò, Forlì, Città, Ann’s"),
    ("cp1250", "Jiří, Dvořák, Kučera, Němec"),
    ("cp1250", "Łukasz, Wałęsa, Gdańsk"),
    ("cp1250", "Győr, Erdős, Szűcs, László"),
    ("cp1250", "Petrović, Kovač, Đurić"),
    ("cp1254", "Ayşe, Yılmaz, Doğan, Çelik, İzmir"),
    ("cp1257", "Jānis, Bērziņš, Rīga"),
    ("cp1257", "Gytė, Gintarė, Eglė, Ramūnas, Šarūnė"),
    ("cp1250", "Boštjan, Urška, Štefan"),
    ("cp857", "Kısakürek, Adıgün, Ayşe, Doğan"),
    ("iso8859_7", "Άννα, Άρτα, Ρόδος"),
    ("iso8859_2", "Śląsk, Dąbrowa, Łódź"),
    ("mac_roman", "José, Müller, François, Peña"),
    ("cp850", "José, Müller, François, Peña"),
    ("cp1251", "Иван, Ольга, Пётр, Мария"),
    ("koi8_r", "Иван, Ольга, Сергей, Мария"),
    ("cp1253", "Γιώργος, Μαρία, Νίκος"),
    ("cp1255", "שלום, אברהם, דוד, מרים"),
    ("cp1256", "محمد, فاطمة, القاهرة, أحمد"),
    ("gb18030", "刘备, 关羽, 张飞, 诸葛亮"),
    ("gb18030", "北京, 上海, 广州, 深圳"),
    ("gb18030", "贾宝玉, 林黛玉, 薛宝钗"),
    ("big5", "陳大文, 林志玲, 台北"),
    ("cp932", "田中, 鈴木, さくら, 東京"),
    ("euc_jp", "田中, 鈴木, さくら, 東京"),
    ("cp949", "김민준, 이서연, 박지훈"),
]


@pytest.mark.parametrize(("encoding", "names"), NAMES, ids=[f"{page}-{at}" for at, (page, _) in enumerate(NAMES)])
def test_names_come_back(load, encoding, names):
    text = "source,target\n" + "".join(f"hub,{name}\n" for name in names.split(", "))
    assert ", ".join(load(text.encode(encoding)).labels[1:]) == names


def test_a_close_call_is_a_warning_with_both_spellings(load, save):
    content = "source,target\nKuča,Ben\n".encode("cp1250")
    assert is_warning(note := load(content).notes[0]) and "Kuèa" in note and "Kuča" in note
    assert formats.preview(save(content)).encodings.items() >= {"cp1252": "Kuèa", "cp1250": "Kuča"}.items()
    assert not formats.preview(save("source,target\nKuča,Ben\n")).encodings
