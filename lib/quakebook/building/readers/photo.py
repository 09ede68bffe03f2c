"""A photograph as a camera saves it, made upright and small enough for a page."""

import io
from functools import lru_cache
from typing import NamedTuple

from quakebook.building.problems import Place, refusal
from quakebook.messages import msg

_MOST_PIXELS = 1600


class Photo(NamedTuple):
    jpeg: bytes
    width: int
    height: int


@lru_cache(maxsize=128)  # Every variant inherits it.
def read_photo(content: bytes, file: str) -> Photo:
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(content), formats=("JPEG", "PNG", "GIF", "WEBP", "BMP", "TIFF")) as image:
            image.draft("RGB", (_MOST_PIXELS, _MOST_PIXELS))
            upright = ImageOps.exif_transpose(image)
            if upright.mode.startswith("I"):  # A scan of 16 bits would turn white.
                upright = upright.convert("I").point(lambda value: value / 256).convert("L")
            upright = upright.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise refusal(Place(file), msg("This picture cannot be read. Save it as JPEG or PNG.")) from None
    upright.thumbnail((_MOST_PIXELS, _MOST_PIXELS))
    on_paper = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")
    on_paper.save(output := io.BytesIO(), "JPEG", quality=88)
    return Photo(output.getvalue(), *on_paper.size)
