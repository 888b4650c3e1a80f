"""Settings, from the environment."""

import os
from datetime import timedelta
from importlib.metadata import distribution
from pathlib import Path

from config import environment, limits
from config.datadir import SECRET_KEY_FILE, data_dir, read_secret, stored_secret

# Read when NumPy loads. Our matrices are small, so a pool of threads would only spin and take the server's cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("VECLIB_MAXIMUM_THREADS", "1")

BASE_DIR = Path(__file__).resolve().parent.parent
ASSETS_DIR = BASE_DIR / "zatvor_assets" if (BASE_DIR / "zatvor_assets").is_dir() else BASE_DIR
DATA_DIR = data_dir()

DEBUG = environment.flag("ZATVOR_DEBUG")
SECRET_KEY = environment.secret("ZATVOR_SECRET_KEY") or stored_secret(DATA_DIR / SECRET_KEY_FILE)
if SECRET_KEY.startswith("$"):
    # Release 1.0.0 signed the sessions with another key than this one.
    SECRET_KEY_FALLBACKS = [
        *filter(None, [environment.referred_to(SECRET_KEY) or read_secret(DATA_DIR / SECRET_KEY_FILE)])
    ]
# Encrypts the signing keys. If it is empty, a file in the data folder does: see config/passphrase.py.
KEY_PASSPHRASE = environment.secret("ZATVOR_KEY_PASSPHRASE")
# The address that users reach the site at, for the QR code of reports.
PUBLIC_URL = environment.origin("ZATVOR_PUBLIC_URL")
TIMESTAMP_URL = environment.service_url("ZATVOR_TIMESTAMP_URL")
TIMESTAMP_CA = environment.authorities("ZATVOR_TIMESTAMP_CA")
# For each user, over all their tokens and all server processes.
API_REQUESTS_PER_MINUTE = environment.count("ZATVOR_API_RATE", 3000)

LOOPBACK_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS = [*LOOPBACK_HOSTS, *environment.hosts("ZATVOR_ALLOWED_HOSTS")]
if PUBLIC_URL:
    ALLOWED_HOSTS.append(environment.host_as_sent(PUBLIC_URL.partition("://")[2], "ZATVOR_PUBLIC_URL"))
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

BEHIND_TLS = PUBLIC_URL.startswith("https://")
# The address of the reverse proxy, whose X-Forwarded-For and X-Forwarded-Proto `zatvor serve` believes.
TRUSTED_PROXY = environment.proxy_address("ZATVOR_TRUSTED_PROXY", "127.0.0.1" if BEHIND_TLS else "")
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = BEHIND_TLS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = BEHIND_TLS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if BEHIND_TLS else 0

INSTALLED_APPS = [
    "config",
    "materials",
    "calculations",
    "projects",
    "projects.reports",
    "projects.api",
    "projects.batch",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "crispy_forms",
    "crispy_bootstrap5",
    "simple_history",
    "axes",
]

MIDDLEWARE = [
    "config.middleware.health",
    "config.middleware.content_security_policy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "config.middleware.request_log",
    "config.language.LanguageMiddleware",
    "config.middleware.request_limits",
    "projects.repeats.middleware.answer_repeats",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "axes.middleware.AxesMiddleware",
    "config.background.callers.middleware",
]

ROOT_URLCONF = "config.urls"
CSRF_FAILURE_VIEW = "config.errors.stale_form"
WSGI_APPLICATION = "config.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["projects.repeats.forms"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

database = environment.database("DATABASE_URL", DATA_DIR / "zatvor.sqlite3")
if database["ENGINE"] == environment.SQLITE:
    # IMMEDIATE makes writers queue instead of failing when a read lock cannot be upgraded.
    options = {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 30}
else:
    options = {"connect_timeout": 5}
database["OPTIONS"] = options | database.get("OPTIONS", {})
DATABASES = {"default": {**database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "projects:list"
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_VERBOSE = False
AXES_HANDLER = "projects.accounts.lockout.Handler"
AXES_LOCKOUT_CALLABLE = "projects.accounts.lockout.locked_page"

DATA_UPLOAD_MAX_NUMBER_FIELDS = limits.MAX_FORM_FIELDS
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.MAX_FORM_BYTES

LANGUAGE_CODE = "ru"
LANGUAGES = [("ru", "Русский"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [ASSETS_DIR / "locale"]
TIME_ZONE = environment.time_zone("ZATVOR_TIME_ZONE", "Europe/Moscow")
USE_TZ = True

STATIC_URL = "/static/"
# Swagger UI comes with ninja. As an installed app, ninja would add a tenth to the start of every command.
STATICFILES_DIRS = [ASSETS_DIR / "static", Path(str(distribution("django-ninja").locate_file("ninja/static")))]
# Served from where they are installed, so there is no collectstatic step.
WHITENOISE_USE_FINDERS = True

LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "WARN", "ERROR", "CRITICAL")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "{asctime} {levelname} [{process}] {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "config": {"level": environment.choice("ZATVOR_LOG_LEVEL", LOG_LEVELS, "INFO")},
        # projects.accounts.lockout logs wrong passwords, and config.errors unknown hosts.
        "axes": {"level": "ERROR"},
        "django.security.DisallowedHost": {"level": "CRITICAL"},
        "django": {"handlers": [], "level": "WARNING"},
        # config.requests has the refusals, with more to say of them.
        "django.request": {"level": "ERROR"},
        # Warns of every request that has to wait for a thread.
        "waitress.queue": {"level": "ERROR"},
    },
}
