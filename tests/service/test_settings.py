from concurrent.futures import ThreadPoolExecutor

import pytest

from service.core.settings import Settings, SettingsError


def test_variables_are_read_and_blank_ones_are_ignored():
    settings = Settings.from_environment(
        {"MECHNOTE_CHECK_LIMIT_PERCENT": "2.5", "MECHNOTE_WEB_PROCESSES": ""}
    )
    assert (settings.check_limit_percent, settings.web_processes) == (2.5, 2)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("MECHNOTE_CHECK_LIMIT_PERCENT", "nan"),
        ("MECHNOTE_CHECK_LIMIT_PERCENT", "0"),
        ("MECHNOTE_DATABASE_URL", "mysql://user:hunter2@db/site"),
        ("MECHNOTE_BROKER_URL", "user:hunter2@redis"),
    ],
)
def test_a_bad_setting_is_named_and_its_value_is_not_shown(name, value):
    with pytest.raises(SettingsError, match=name) as refusal:
        Settings.from_environment({name: value})
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg"])
def test_every_usual_postgresql_address_uses_the_installed_driver(scheme):
    url = Settings(database_url=f"{scheme}://db/site").sqlalchemy_url()
    assert url == "postgresql+psycopg://db/site"


def test_processes_that_start_together_or_later_share_one_private_secret(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        found = set(pool.map(lambda _: Settings(data_dir=tmp_path).secret(), range(8)))
    assert found == {Settings(data_dir=tmp_path).secret()}
    assert len(found.pop()) >= 32
    assert (tmp_path / "secret-key").stat().st_mode & 0o077 == 0


def test_two_sites_get_different_secrets(tmp_path):
    assert Settings(data_dir=tmp_path / "a").secret() != Settings(data_dir=tmp_path / "b").secret()
