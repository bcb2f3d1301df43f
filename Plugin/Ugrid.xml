<ServerManagerConfiguration>
  <!-- Of the proxies for .nc, ParaView takes the first by name. Python uses the label. -->
  <ProxyGroup name="sources">
    <SourceProxy name="CFUgridReader" label="Ugrid Reader" class="vtkUgridReader"
      base_proxygroup="flexmeshio_internal" base_proxyname="ResultsReader">
      <Documentation short_help="Read a UGRID netCDF file.">
        Reads meshes and results in the UGRID convention, as D-Flow FM, ADCIRC, SCHISM, FVCOM,
        LFRic, FESOM and xarray write them. The volumes, faces, edges and nodes of each mesh are
        parts, and layers are the components of an array. Open the partitions of a parallel
        D-Flow FM run as a group to get one mesh.
      </Documentation>
      <Hints>
        <ReaderFactory extensions="nc ug"
          file_description="UGRID netCDF (D-Flow FM, ADCIRC, SCHISM, FVCOM)" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="CFUgridWriter" label="Ugrid Writer" class="vtkUgridWriter"
      supports_parallel="1"
      base_proxygroup="flexmeshio_internal" base_proxyname="TimeWriter">
      <Documentation short_help="Write a UGRID netCDF file.">
        Writes a mesh of edges, faces or volumes with its point and cell arrays as one netCDF file
        in the UGRID convention.
      </Documentation>
      <Hints>
        <WriterFactory extensions="nc ug" file_description="UGRID netCDF" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
