"""The names that scripts and state files hold. More may come, but none of these may go."""

from paraview import simple
from support import PipelineTest, main

READER = "FileName Part PointArrays CellArrays TimestepValues TimeUnit Coordinates VerticalScale"
TIME_WRITER = "Input FileName WriteAllTimeSteps"

# The name in Python: the name in state files, and the properties.
PROXIES = {
    "MikeMeshReader": ("MikeMeshReader", READER),
    "MikeDfsuReader": ("MikeDfsuReader", READER),
    "Sms2dmReader": ("Sms2dmReader", f"{READER} ResultFiles"),
    "LibMeshReader": ("LibMeshReader", f"{READER} ResultFiles FieldArrays ValueOrder"),
    "FiniteElementCFReader": ("CFFiniteElementReader", READER),
    "UgridReader": ("CFUgridReader", f"{READER} ResultFiles"),
    "DelphinReader": (
        "DelphinReader",
        f"{READER} FieldArrays Revolve RevolveAngle RevolveSegments",
    ),
    "MikeMeshWriter": ("MikeMeshWriter", "Input FileName"),
    "MikeDfsuWriter": ("MikeDfsuWriter", TIME_WRITER),
    "Sms2dmWriter": ("Sms2dmWriter", TIME_WRITER),
    "LibMeshWriter": ("LibMeshWriter", "Input FileName LegacyFormat"),
    "FiniteElementCFWriter": ("FiniteElementCFWriter", f"{TIME_WRITER} SplitMixedCells"),
    "UgridWriter": ("CFUgridWriter", TIME_WRITER),
    "DelphinWriter": ("DelphinWriter", TIME_WRITER),
}


class Names(PipelineTest):
    def test_proxies_keep_their_names_and_properties(self):
        source = simple.Sphere()
        for name, (stored, properties) in PROXIES.items():
            with self.subTest(name):
                proxy = getattr(simple, name)(**({"Input": source} if "Writer" in name else {}))
                self.assertEqual(proxy.GetXMLName(), stored)
                self.assertEqual(proxy.GetVTKClassName(), f"vtk{name}")
                for wanted in properties.split():
                    self.assertTrue(hasattr(proxy, wanted), wanted)
                    self.assertIsNotNone(proxy.SMProxy.GetProperty(wanted), wanted)

    def test_choices_keep_their_numbers(self):
        reader = simple.LibMeshReader()
        for name, choices in {
            "Coordinates": ["As stored", "Automatic", "Globe"],
            "TimeUnit": ["Seconds", "Minutes", "Hours", "Days", "Years"],
            "ValueOrder": ["Hilbert", "File"],
        }.items():
            for number, choice in enumerate(choices):
                setattr(reader, name, choice)
                self.assertEqual(reader.SMProxy.GetProperty(name).GetElement(0), number)


if __name__ == "__main__":
    main()
