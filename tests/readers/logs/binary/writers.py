"""Writes a made-up record in each binary format. Each writer takes samples in g and their rate in Hz."""

import io
import struct

import numpy as np

SESSION = 0x18538067
TICKS = 32768  # in a second of an enDAQ's clock
COUNTS_PER_G = 256


def record(count=2048, seed=1):
    """Gives noise in whole counts of 1/256 g, which every format holds exactly."""
    return np.random.default_rng(seed).normal(0, 3 * COUNTS_PER_G, count).round() / COUNTS_PER_G


def csv(values, rate, seconds=None):
    if seconds is None:
        seconds = np.arange(len(values)) / rate
    return ("Time (s),Accel (g)\n" + "".join(map("{},{}\n".format, seconds, values))).encode()


def uff(values, rate, *, binary="", double=True, x=None, function=1, name="Accel", notes="NONE", **axes):
    """Follows the published layout of dataset 58. `binary` is a byte order, and `x` an uneven abscissa."""
    values = np.asarray(values)
    columns = [values.real, values.imag] if np.iscomplexobj(values) else [values]
    data_type = {(1, False): 2, (1, True): 4, (2, False): 5, (2, True): 6}[len(columns), double]
    numbers = np.column_stack(columns if x is None else [x, *columns]).ravel()
    lines = [name, notes, "NONE", "NONE", "NONE"]
    lines.append(f"{function:5}{0:10}{0:5}{0:10} {'NONE':10}{0:10}{0:4} {'NONE':10}{0:10}{0:4}")
    lines.append(f"{data_type:10}{len(values):10}{int(x is None):10}{0:13.5E}{1 / rate:13.6E}{0:13.5E}")
    axes = {"abscissa": (17, "s"), "ordinate": (12, "g"), "below": (0, "NONE"), "z": (0, "NONE")} | axes
    lines += [f"{code:10}{0:5}{0:5}{0:5} {'NONE':20} {unit:20}" for code, unit in axes.values()]
    if binary:
        body = numbers.astype(f"{binary}f{8 if double else 4}").tobytes()
        title = f"    58b{' <>'.index(binary):6}{2:6}{11:12}{len(body):12}{0:6}{0:6}{0:12}{0:12}"
    else:
        title, forms = "    58", ["{:13.5E}"] * 6
        if double:
            forms = ["{:20.12E}"] * 4 if x is None else ["{:13.6E}", "{:20.12E}"] * 2
        rows = (numbers[start : start + len(forms)] for start in range(0, len(numbers), len(forms)))
        body = "".join("".join(forms[: len(row)]).format(*row) + "\n" for row in rows).encode()
    return "\n".join(["    -1", title, *lines, ""]).encode("cp1252") + body + b"    -1\n"


def uff58b(values, rate):
    return uff(values, rate, binary=">", double=False)


def uff_units(length, temperature=1.0, offset=273.15):
    factors = f"{length:25.17E}{1:25.17E}{temperature:25.17E}\n{offset:25.17E}".replace("E", "D")
    return f"    -1\n   164\n{9:10}{'User':20}{1:10}\n{factors}\n    -1\n".encode()


def tdms_of(*segments):
    """Each segment maps a channel's name to its samples and its properties."""
    from nptdms import ChannelObject, TdmsWriter

    stream = io.BytesIO()
    with TdmsWriter(stream) as writer:
        for segment in segments:
            writer.write_segment([ChannelObject("Run", name, *rest) for name, rest in segment.items()])
        return stream.getvalue()


def tdms(values, rate, **more):
    properties = {
        "wf_increment": 1 / rate,
        "unit_string": "g",
        "NI_Number_Of_Scales": 1,
        "NI_Scale[0]_Scale_Type": "Linear",
        "NI_Scale[0]_Linear_Slope": 1 / COUNTS_PER_G,
        "NI_Scale[0]_Linear_Y_Intercept": -2.0,
    }
    return tdms_of({"Accel": ((values + 2) * COUNTS_PER_G, properties | more)})


def ide(values, rate, seconds=None, *, scale="1.0/32768", calibration=1, block=64):
    from ebmlite import loadSchema

    schema = loadSchema("mide_ide.xml")
    if seconds is None:
        seconds = np.arange(len(values)) / rate
    sensor = {"SubChannelID": 0, "SubChannelName": "Z", "SubChannelCalibrationIDRef": 2}
    sensor |= {"SubChannelLabel": "Acceleration", "SubChannelUnits": "g"}
    channel = {"ChannelID": 8, "ChannelName": "Main", "ChannelCalibrationIDRef": calibration}
    channel |= {"ChannelFormat": "<h", "TimeCodeScale": scale, "SubChannel": [sensor]}
    polynomials = [
        {"CalID": 1, "CalReferenceValue": 0.0, "PolynomialCoef": [1 / COUNTS_PER_G, 0.0]},
        {"CalID": 2, "CalReferenceValue": 0.0, "PolynomialCoef": [1.0, -2.0]},
    ]
    sensors = {"Sensor": [{"SensorID": 8, "SensorName": "Made up"}]}
    elements = [
        ("EBML", {"EBMLVersion": 1, "DocType": "mide", "DocTypeVersion": 2, "DocTypeReadVersion": 2}),
        ("RecordingProperties", {"SensorList": sensors, "ChannelList": {"Channel": [channel]}}),
        ("CalibrationList", {"UnivariatePolynomial": polynomials}),
        ("ElementTag", SESSION),
    ]
    for start in range(0, len(values), block):
        first, *_, last = (round(second * TICKS) for second in seconds[start : start + block])
        payload = ((values[start : start + block] + 2) * COUNTS_PER_G).astype("<i2").tobytes()
        times = {"StartTimeCodeAbs": first, "EndTimeCodeAbs": last}
        elements.append(("ChannelDataBlock", {"ChannelIDRef": 8, **times, "ChannelDataPayload": payload}))
    elements.append(("ElementTag", -SESSION))
    return b"".join(bytes(schema[name].encode(value)) for name, value in elements)


def mat_of(variables, compressed=True):
    from scipy.io import savemat

    stream = io.BytesIO()
    savemat(stream, variables, do_compression=compressed)
    return stream.getvalue()


def mat(values, rate):
    return mat_of({"fs": rate, "units": "g", "accel": values}, compressed=False)


def hdf5_of(fill, **options):
    """`fill` is given the open file."""
    import h5py

    stream = io.BytesIO()
    with h5py.File(stream, "w", **options) as root:
        fill(root)
    return stream.getvalue()


def hdf5(values, rate):
    def fill(root):
        counts = np.nan_to_num((values - 2) * COUNTS_PER_G, nan=-32768).astype("i2")
        dataset = root.create_dataset("flight/accel", data=counts, chunks=True, compression="gzip")
        dataset.attrs.update(units="g", scale_factor=1 / COUNTS_PER_G, add_offset=2.0, _FillValue=-32768)
        root.attrs["sample_rate"] = rate

    return hdf5_of(fill)


def mat73(values, rate, **classes):
    """`classes` names more variables, each with its class in MATLAB."""

    def fill(root):
        variables = {"accel": (values, "double"), "fs": ([float(rate)], "double")}
        variables["accel_units"] = (np.array([ord("g")], "u2"), "char")
        variables |= {name: (np.arange(6, dtype="u4"), kind) for name, kind in classes.items()}
        for name, (data, kind) in variables.items():
            root.create_dataset(name, data=[data]).attrs["MATLAB_class"] = np.bytes_(kind)

    header = b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\x02IM"
    return header + hdf5_of(fill, userblock_size=512)[len(header) :]


def parquet_of(columns, metadata=None):
    import pyarrow as pa
    import pyarrow.parquet as pq

    stream = io.BytesIO()
    pq.write_table(pa.table(columns, metadata=metadata), stream, row_group_size=1000)
    return stream.getvalue()


def parquet(values, rate, seconds=None):
    if seconds is None:
        seconds = np.arange(len(values)) / rate
    return parquet_of({"Time (s)": seconds, "Accel (g)": values})


def wav_of(frames, rate):
    from scipy.io import wavfile

    stream = io.BytesIO()
    wavfile.write(stream, rate, frames)
    return stream.getvalue()


def wav(values, rate):
    """Its full scale is 32,768 counts, or 128 g."""
    return wav_of((values * COUNTS_PER_G).astype("i2"), rate)


def wav24(counts, rate):
    data = b"".join(count.to_bytes(3, "little", signed=True) for count in counts)
    body = b"WAVEfmt " + struct.pack("<IHHIIHH", 16, 1, 1, rate, 3 * rate, 3, 24)
    body += b"data" + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)
    return b"RIFF" + struct.pack("<I", len(body)) + body


WRITERS = {each.__name__: each for each in (uff, uff58b, tdms, ide, mat, mat73, hdf5, parquet, wav)}
SETTINGS = {"wav": {"unit": "128 g"}}
