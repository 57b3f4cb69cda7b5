/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which borders between patches look like the outline of a subject. */
#pragma once

#include "core/rule.h"
#include "locate/survey.h"

/* Sets the survey's edges, costs and conductances. */
void matting_edges_rate(MattingSurvey *survey, const MattingRule *rule);
