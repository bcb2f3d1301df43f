<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="LibMeshReader" label="LibMesh Reader" class="vtkLibMeshReader"
      base_proxygroup="flexmeshio_internal" base_proxyname="ResultsReader">
      <Documentation short_help="Read a libMesh mesh and its solutions.">
        Reads the XDA and XDR meshes of libMesh and MOOSE, with their refinement, subdomains and
        boundary sets. Opening the solution x.xda finds the mesh x_mesh.xda; for other names, open
        the mesh and choose its Result Files. Several solutions are the time steps 0, 1, 2...
      </Documentation>
      <StringVectorProperty name="FieldArrayInfo" command="GetFieldArraySelection" information_only="1"
        number_of_elements_per_command="2" si_class="vtkSIDataArraySelectionProperty" />
      <StringVectorProperty name="FieldArrays" label="Field Arrays" command="GetFieldArraySelection"
        information_property="FieldArrayInfo" element_types="2 0" number_of_elements_per_command="2"
        repeat_command="1" panel_visibility="advanced" si_class="vtkSIDataArraySelectionProperty">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="FieldArrayInfo" function="ArrayList" />
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>The SCALAR variables to read, as field data.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="ValueOrder" label="Value Order" command="SetValueOrder"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Hilbert" />
          <Entry value="1" text="File" />
        </EnumerationDomain>
        <Documentation>
          The order of the nodes and elements in a solution. libMesh sorts them along a Hilbert
          curve, unless it was built without MPI or libHilbert or told not to renumber. The file
          does not say which, so choose File if a solution looks scrambled.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="xda xdr xda.gz xdr.gz xda.bz2 xdr.bz2 xda.xz xdr.xz"
          file_description="libMesh and MOOSE meshes and solutions" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="LibMeshWriter" label="LibMesh Writer" class="vtkLibMeshWriter"
      supports_parallel="1" base_proxygroup="flexmeshio_internal" base_proxyname="Writer">
      <Documentation short_help="Write a libMesh mesh.">
        Writes a mesh with its subdomains, boundary sets and names: as text if the name ends in
        .xda, and as XDR if it ends in .xdr. A further .gz, .bz2 or .xz compresses it.
      </Documentation>
      <IntVectorProperty name="LegacyFormat" label="Legacy Format" command="SetLegacyFormat"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool" />
        <Documentation>
          Write the LIBM form of 2005, which has no subdomains, names or node sets. libMesh has not
          read it since version 1.1.0.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <!-- ParaView picks a writer by the last extension alone. -->
        <WriterFactory extensions="xda xdr gz bz2 xz" file_description="libMesh meshes" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
