"""What the methods of zones and of cut sets always assume: no islands, limits on transfer, storms or curves."""

from typing import Any

PLAIN_SETTINGS: dict[str, Any] = {
    "islanding": "off",
    "transfer": "unlimited",
    "storms_per_year": 0.0,
    "tripping": "nearest",
}
