from models.language import Message
from pages._model import register_page
from views.immunity import VIEW

register_page(
    __name__,
    VIEW,
    main=(
        "country",
        "first_dose_month",
        "second_dose_month",
        "routine_target",
        "catch_up_coverage",
        "catch_up_to_month",
        "catch_up_kind",
    ),
    headings={"routine_target": Message("Your plan")},
)
