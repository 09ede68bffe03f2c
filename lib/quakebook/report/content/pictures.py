"""A user's picture, from wherever the notebook has it, as SVG, PNG or JPEG of a size that fits the page."""

import base64
import io
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import unquote, unquote_to_bytes
from xml.etree import ElementTree

from PIL import ExifTags, Image, ImageOps

from quakebook.messages import msg
from quakebook.report.document import TEXT_WIDTH_MM
from quakebook.report.errors import ReportError
from quakebook.report.picture import SVG, Picture

_MOST_HEIGHT_MM = 200
_PIXEL_MM = 25.4 / 96
_UNITS_MM = {"": _PIXEL_MM, "px": _PIXEL_MM, "pt": 25.4 / 72, "mm": 1, "cm": 10, "in": 25.4, "em": 16 * _PIXEL_MM}
_NAMESPACES = {"": "http://www.w3.org/2000/svg", "xlink": "http://www.w3.org/1999/xlink"}
_RASTER_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF")


def read_picture(address: str, size: Mapping[str, str], folder: Path, attachments: Mapping[str, Any]) -> Picture:
    """``size`` may have a width or a height, as in CSS."""
    name = address.partition(",")[0] if address.startswith("data:") else address
    try:
        content = _content(address, folder, attachments)
        is_svg = content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<")
        content, media_type, width, height = _vector(content) if is_svg else _raster(content)
        aspect = width / height
    except (FileNotFoundError, KeyError):
        raise ReportError(msg('The picture "{name}" was not found.', name=name)) from None
    except (OSError, ValueError, SyntaxError, ZeroDivisionError, Image.DecompressionBombError):
        raise ReportError(msg('The picture "{name}" cannot be read. Save it as PNG or JPEG.', name=name)) from None
    wanted = _length(size.get("width", ""), TEXT_WIDTH_MM) or _length(size.get("height", "")) * aspect or width
    return Picture(content, media_type, min(wanted, TEXT_WIDTH_MM, _MOST_HEIGHT_MM * aspect))


def _content(address: str, folder: Path, attachments: Mapping[str, Any]) -> bytes:
    scheme, _, rest = address.partition(":")
    if scheme == "data":
        head, _, data = rest.partition(",")
        return base64.b64decode(unquote(data)) if head.endswith(";base64") else unquote_to_bytes(data)
    if scheme == "attachment":
        data = "".join(next(iter((attachments.get(rest) or attachments[unquote(rest)]).values()), ""))
        return data.encode() if "<" in data else base64.b64decode(data)
    if re.match(r"[A-Za-z][\w+.-]+:|[/\\]{2}", unquote(address)):
        raise ReportError(
            msg(
                'The picture "{name}" is not fetched. Paste it into the cell, or save it beside the notebook.',
                name=address,
            )
        )
    return (folder / unquote(re.split("[?#]", address)[0])).read_bytes()


def _length(text: str, whole: float = 0) -> float:
    """In mm, and 0 where there is none."""
    found = re.fullmatch(r"(\d*\.?\d+)\s*([a-z%]*)", text.strip())
    return float(found[1]) * (_UNITS_MM | {"%": whole / 100}).get(found[2], 0) if found else 0


def _raster(content: bytes) -> tuple[bytes, str, float, float]:
    with Image.open(io.BytesIO(content), formats=_RASTER_FORMATS) as image:
        kind = "JPEG" if image.format in ("JPEG", "MPO") else "PNG"  # MPO is a telephone's JPEG.
        if kind == "PNG" and getattr(image, "is_animated", False):
            raise ReportError(msg("A picture with several frames cannot be printed."))
        # A camera only notes how it was held, and not every format heeds that.
        is_turned = image.getexif().get(ExifTags.Base.Orientation, 1) != 1
        upright = ImageOps.exif_transpose(image)
        if is_turned or image.format != kind or image.mode == "CMYK":
            upright.convert("RGB" if kind == "JPEG" else "RGBA").save(output := io.BytesIO(), kind, quality=92)
            content = output.getvalue()
    return content, f"image/{kind.lower()}", upright.width * _PIXEL_MM, upright.height * _PIXEL_MM


def _vector(content: bytes) -> tuple[bytes, str, float, float]:
    for prefix, namespace in _NAMESPACES.items():
        ElementTree.register_namespace(prefix, namespace)
    root = ElementTree.fromstring(content.strip())
    if _name(root) != "svg":
        raise ValueError(root.tag)
    for element in list(root.iter()):
        element.tag = element.tag if "}" in element.tag else f"{{{_NAMESPACES['']}}}{element.tag}"
        element[:] = [child for child in element if _name(child) != "script"]
        for key, value in list(element.attrib.items()):
            is_link = key.endswith("href") and not value.startswith(("#", "data:image/"))
            if is_link and _name(element) in ("image", "use"):
                raise ReportError(msg('An SVG picture needs the file "{name}". Save it as PNG.', name=value))
            if is_link or key.startswith("on"):
                del element.attrib[key]
        # Typst leaves such text out, unless a switch offers the same as SVG.
        if _name(element) != "switch" and any(_name(child) == "foreignObject" for child in element):
            raise ReportError(msg("An SVG picture has its text as HTML. Save it as PNG."))
    box = [float(number) * _PIXEL_MM for number in root.get("viewBox", "0 0 300 150").replace(",", " ").split()]
    width, height = _length(root.get("width", "")), _length(root.get("height", ""))
    if not (width and height):
        _, _, box_width, box_height = box
        width = width or height * box_width / box_height or (TEXT_WIDTH_MM if "viewBox" in root.attrib else box_width)
        height = width * box_height / box_width
        root.attrib |= {"width": f"{width}mm", "height": f"{height}mm"}
    return ElementTree.tostring(root, encoding="utf-8"), SVG, width, height


def _name(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]
