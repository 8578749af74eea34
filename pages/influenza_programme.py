from components.controls import BoxRow
from models.influenza_by_age.ages import BAND_LABELS
from models.influenza_programme.parameters import UPTAKES
from models.language import Message
from pages._model import register_page
from views.influenza_programme import VIEW

UPTAKE_TODAY = BoxRow(Message("Vaccinated today, by age"), dict(zip(UPTAKES, BAND_LABELS, strict=True)))

register_page(
    __name__,
    VIEW,
    main=("country", "payment", "reminder_ages", "school_clinics", "budget"),
    headings={"payment": Message("Your plan")},
    beneath={"country": (UPTAKE_TODAY, "income"), "payment": ("payment_ages",)},
)
