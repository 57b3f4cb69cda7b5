/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Colours and their symmetric 3×3 matrices. These run for every pixel, where a call to LAPACK
 * would cost more than the arithmetic. They have no branches, so loops over them vectorise. */
#pragma once

#include "core/vector.h"
#include "matting.h"

typedef struct {
    float r, g, b;
} MattingColour;

typedef struct {
    float rr, rg, rb, gg, gb, bb;
} MattingSymmetric;

MATTING_INLINE MattingColour matting_pixel_colour(MattingPixel pixel)
{
    return (MattingColour){pixel.r, pixel.g, pixel.b};
}

/* u + scale × v */
MATTING_INLINE MattingColour matting_colour_add(MattingColour u, float scale, MattingColour v)
{
    return (MattingColour){u.r + scale * v.r, u.g + scale * v.g, u.b + scale * v.b};
}

MATTING_INLINE float matting_colour_inner(MattingColour u, MattingColour v)
{
    return u.r * v.r + u.g * v.g + u.b * v.b;
}

/* v vᵀ */
MATTING_INLINE MattingSymmetric matting_colour_outer(MattingColour v)
{
    return (MattingSymmetric){v.r * v.r, v.r * v.g, v.r * v.b, v.g * v.g, v.g * v.b, v.b * v.b};
}

MATTING_INLINE MattingSymmetric matting_symmetric_diagonal(float value)
{
    return (MattingSymmetric){.rr = value, .gg = value, .bb = value};
}

/* m + scale × n */
MATTING_INLINE MattingSymmetric matting_symmetric_add(MattingSymmetric m, float scale,
                                                      MattingSymmetric n)
{
    return (MattingSymmetric){m.rr + scale * n.rr, m.rg + scale * n.rg, m.rb + scale * n.rb,
                              m.gg + scale * n.gg, m.gb + scale * n.gb, m.bb + scale * n.bb};
}

MATTING_INLINE MattingColour matting_symmetric_apply(MattingSymmetric m, MattingColour v)
{
    return (MattingColour){m.rr * v.r + m.rg * v.g + m.rb * v.b,
                           m.rg * v.r + m.gg * v.g + m.gb * v.b,
                           m.rb * v.r + m.gb * v.g + m.bb * v.b};
}

/* L D Lᵀ: the entries of L below its diagonal, and the reciprocals of D. */
typedef struct {
    float gr, br, bg;
    MattingColour reciprocal;
} MattingFactors;

/* For a positive definite matrix. In single precision this holds where cofactors do not. */
MATTING_INLINE MattingFactors matting_symmetric_factor(MattingSymmetric m)
{
    /* Rounding must not take a pivot to zero or below. */
    const float least = 1e-7f * (m.rr + m.gg + m.bb);
    const float first = 1 / m.rr, gr = m.rg * first, br = m.rb * first;
    const float gg = m.gg - gr * m.rg, gb = m.gb - br * m.rg;
    const float second = 1 / (gg > least ? gg : least), bg = gb * second;
    const float bb = m.bb - br * m.rb - bg * gb;
    return (MattingFactors){gr, br, bg, {first, second, 1 / (bb > least ? bb : least)}};
}

MATTING_INLINE MattingColour matting_factors_solve(MattingFactors f, MattingColour v)
{
    const float forward = v.g - f.gr * v.r;
    const float b = (v.b - f.br * v.r - f.bg * forward) * f.reciprocal.b;
    const float g = forward * f.reciprocal.g - f.bg * b;
    return (MattingColour){v.r * f.reciprocal.r - f.gr * g - f.br * b, g, b};
}

/* The largest eigenvalue of a positive semi-definite matrix, and its unit eigenvector. */
MATTING_INLINE float matting_symmetric_principal(MattingSymmetric m, MattingColour *axis)
{
    /* Each squaring doubles the steps of a power iteration, which ends at axis × axisᵀ. */
    const int squarings = 5;
    const float tiny = 1e-15f;
    MattingSymmetric p = matting_symmetric_add(matting_symmetric_diagonal(tiny), 1, m);
    for (int i = 0; i < squarings; i++) {
        p = matting_symmetric_add((MattingSymmetric){0}, 1 / (p.rr + p.gg + p.bb), p);
        const MattingColour r = matting_symmetric_apply(p, (MattingColour){p.rr, p.rg, p.rb});
        const MattingColour g = matting_symmetric_apply(p, (MattingColour){p.rg, p.gg, p.gb});
        p = (MattingSymmetric){r.r, r.g, r.b, g.g, g.b, p.rb * p.rb + p.gb * p.gb + p.bb * p.bb};
    }
    const MattingColour column = p.rr >= p.gg && p.rr >= p.bb ? (MattingColour){p.rr, p.rg, p.rb}
                                 : p.gg >= p.bb               ? (MattingColour){p.rg, p.gg, p.gb}
                                                              : (MattingColour){p.rb, p.gb, p.bb};
    *axis = matting_colour_add((MattingColour){0}, 1 / sqrtf(matting_colour_inner(column, column)),
                               column);
    return matting_colour_inner(*axis, matting_symmetric_apply(m, *axis));
}
