"""K-means that needs no seed."""

import numpy as np

from gridrel.core.arrays import Floats, Ints

_ROUNDS = 25


def cluster_labels(points: Floats, count: int) -> Ints:
    """Up to `count` clusters of the rows, numbered along the main axis of variation."""
    from scipy.cluster.vq import vq

    centred = points - points.mean(axis=0)
    axis = np.linalg.eigh(centred.T @ centred)[1][:, -1]
    along = centred @ (axis if axis.sum() >= 0 else -axis)
    values = np.unique(along)
    # Equal slices along that axis are the start, unless there are too few values to fill them.
    label = np.searchsorted(values if len(values) <= count else np.quantile(along, np.arange(1, count) / count), along)
    for _ in range(_ROUNDS):
        before = np.unique(label, return_inverse=True)[1]
        label = vq(points, cluster_means(points, before), check_finite=False)[0]
        if (label == before).all():
            break
    return np.unique(label, return_inverse=True)[1]


def cluster_means(points: Floats, label: Ints) -> Floats:
    return np.stack([np.bincount(label, values) for values in points.T], axis=1) / np.bincount(label)[:, None]
