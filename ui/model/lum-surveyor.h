/* ui/model/lum-surveyor.h: keeps a survey of a session's document, made off the main thread.
 * Signal: surveyed. */
#pragma once

#include "lum-session.h"
#include "making/lum-survey.h"

#define LUM_TYPE_SURVEYOR (lum_surveyor_get_type ())
G_DECLARE_FINAL_TYPE (LumSurveyor, lum_surveyor, LUM, SURVEYOR, GObject)

LumSurveyor *lum_surveyor_new (LumSession *session);

/* The latest, which may be of a slightly older document; NULL before the first. */
const LumSurvey *lum_surveyor_get (LumSurveyor *self);
