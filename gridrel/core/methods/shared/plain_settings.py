"""What the methods of zones and of cut sets assume, whatever is set: no islands, limits on transfer or storms."""

from typing import Any

PLAIN_SETTINGS: dict[str, Any] = {"islanding": "off", "transfer": "unlimited", "storms_per_year": 0.0}
