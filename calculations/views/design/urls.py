from django.urls import path

from calculations.views.design import answers, card

urlpatterns = [
    path("<slug:kind>/answers/<slug:question>/", answers.answer, name="answer"),
    path("<slug:kind>/tightening/", card.tightening_card, name="tightening"),
]
