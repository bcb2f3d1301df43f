<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="DelphinReader" label="Delphin Reader" class="vtkDelphinReader"
      base_proxygroup="flexmeshio_internal" base_proxyname="FieldsReader">
      <Documentation short_help="Read the results of Delphin 6.">
        Reads the results of Delphin 6, as text or binary. A geometry file (.g6a, .g6b) gives every
        output of its run. A data file (.d6o, .d6b) gives its own quantity.
      </Documentation>
      <IntVectorProperty name="Revolve" command="SetRevolve" number_of_elements="1"
        default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>
          Show a rotation-symmetric grid as a solid, swept about the y axis, instead of its section.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="RevolveAngle" command="SetRevolveAngle" number_of_elements="1"
        default_values="360">
        <DoubleRangeDomain name="range" min="1" max="360" />
        <Documentation>
          How far the section is swept, in degrees. Less than 360 leaves the solid cut open.
        </Documentation>
        <Hints>
          <NoDefault />
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Revolve"
            value="1" />
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="RevolveSegments" command="SetRevolveSegments" number_of_elements="1"
        default_values="48" panel_visibility="advanced">
        <IntRangeDomain name="range" min="3" max="3600" />
        <Documentation>The number of cells that each element becomes in a full turn.</Documentation>
        <Hints>
          <NoDefault />
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Revolve"
            value="1" />
        </Hints>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="g6a g6b d6o d6b" file_description="Delphin 6 Results" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="DelphinWriter" label="Delphin Writer" class="vtkDelphinWriter"
      base_proxygroup="flexmeshio_internal" base_proxyname="TimeWriter"
      supports_parallel="1">
      <Documentation short_help="Write an axis-aligned grid as the results of Delphin 6.">
        Writes a Delphin 6 geometry file, as text (.g6a) or binary (.g6b), and beside it a data file
        for each array. The cells must form an axis-aligned grid.
      </Documentation>
      <Hints>
        <WriterFactory extensions="g6a g6b" file_description="Delphin 6 Results" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
