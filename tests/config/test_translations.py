import gettext
import re

from config import translations

PLACEHOLDER = re.compile(r"%\(\w+\)|\{\w+")


def entries():
    return [message for message in translations.stored() if message.id]


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def test_every_message_is_translated_and_none_is_stale():
    current = translations.updated()
    assert translations.untranslated(current) == []
    assert len(current) == len(entries())


def test_the_compiled_catalogue_is_current():
    with translations.po_path().with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    for message in entries():
        key = "\x04".join(filter(None, [message.context, forms(message.id)[0]]))
        found = compiled.ngettext(key, "", 1) if message.pluralizable else compiled.gettext(key)
        assert found == forms(message.string)[0]


def test_translations_keep_their_placeholders():
    for message in entries():
        wanted = set(PLACEHOLDER.findall(forms(message.id)[-1]))
        assert set(PLACEHOLDER.findall(forms(message.string)[-1])) == wanted, message.id
