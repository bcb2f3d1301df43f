<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="MikeDfsuReader" label="Mike Dfsu Reader" class="vtkMikeDfsuReader"
      base_proxygroup="flexmeshio_internal" base_proxyname="Reader">
      <Documentation short_help="Read MIKE flexible mesh results.">
        Reads the .dfsu files of MIKE 21 and MIKE 3: 2D and layered 3D results, vertical profiles
        and columns, and wave spectra. Open the subdomains of a parallel run, or consecutive runs,
        together to get them as one.
      </Documentation>
      <Hints>
        <ReaderFactory extensions="dfsu" file_description="MIKE Flexible Mesh Results" />
      </Hints>
    </SourceProxy>

    <SourceProxy name="MikeMeshReader" label="Mike Mesh Reader" class="vtkMikeMeshReader"
      base_proxygroup="flexmeshio_internal" base_proxyname="Reader">
      <Documentation short_help="Read a MIKE flexible mesh.">
        Reads the .mesh files of MIKE 21 and MIKE 3, with their bathymetry and boundary codes. The
        Boundary part shows the code that each boundary face gets.
      </Documentation>
      <Hints>
        <ReaderFactory extensions="mesh" file_description="MIKE Flexible Mesh" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="MikeDfsuWriter" label="Mike Dfsu Writer" class="vtkMikeDfsuWriter"
      base_proxygroup="flexmeshio_internal" base_proxyname="TimeWriter"
      supports_parallel="1">
      <Documentation short_help="Write MIKE flexible mesh results.">
        Writes a .dfsu file: 2D, layered 3D, a vertical profile or column, or wave spectra, as the
        input suggests. Point arrays are averaged over each element, which is where DHI's tools
        expect values.
      </Documentation>
      <Hints>
        <WriterFactory extensions="dfsu" file_description="MIKE Flexible Mesh Results" />
      </Hints>
    </WriterProxy>

    <WriterProxy name="MikeMeshWriter" label="Mike Mesh Writer" class="vtkMikeMeshWriter"
      base_proxygroup="flexmeshio_internal" base_proxyname="Writer"
      supports_parallel="1">
      <Documentation short_help="Write a MIKE flexible mesh.">
        Writes triangles and quadrilaterals as a .mesh file, with z as the bathymetry. Without a
        BoundaryCode point array, the whole outline becomes land.
      </Documentation>
      <Hints>
        <WriterFactory extensions="mesh" file_description="MIKE Flexible Mesh" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
