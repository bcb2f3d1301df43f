<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- Of the readers that accept a file, ParaView takes the first by name. -->
    <SourceProxy name="CFFiniteElementReader" label="Finite Element CF Reader"
      class="vtkFiniteElementCFReader" base_proxygroup="flexmeshio_internal" base_proxyname="Reader">
      <Documentation short_help="Read finite-element fields from a netCDF file.">
        Reads a netCDF file that follows the finite-element CF proposal. The cells get the highest
        degree among the coordinates and the selected arrays, so that every field interpolates as
        its basis functions say. Raise Nonlinear Subdivision Level in the display properties to see
        the inside of cells of degree 2 and more.
      </Documentation>
      <Hints>
        <ReaderFactory extensions="nc" file_description="Finite-element CF netCDF files" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="FiniteElementCFWriter" label="Finite Element CF Writer"
      class="vtkFiniteElementCFWriter" supports_parallel="1" base_proxygroup="flexmeshio_internal"
      base_proxyname="TimeWriter">
      <Documentation short_help="Write a mesh and its function spaces to a netCDF file.">
        Writes cells of one shape and one degree to a netCDF file that follows the finite-element CF
        proposal, with their basis functions and their point and cell arrays.
      </Documentation>
      <IntVectorProperty name="SplitMixedCells" command="SetSplitMixedCells" number_of_elements="1"
        default_values="1">
        <BooleanDomain name="bool" />
        <Documentation>
          A file holds one kind of cell. With this on, faces of several kinds are split into
          triangles, and lines of several kinds into straight lines. With it off they are refused.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="nc" file_description="Finite-element CF netCDF files" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
